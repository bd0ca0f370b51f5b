const fs = require('node:fs');
const path = require('node:path');

/** The folder that holds the workspaces. */
const PACKAGES = path.resolve(__dirname, '../packages');

const workspaces = fs
  .readdirSync(PACKAGES)
  .map((name) => path.join(PACKAGES, name))
  .filter((folder) => fs.existsSync(path.join(folder, 'package.json')))
  .map((folder) => ({ folder, ...require(path.join(folder, 'package.json')) }));

/** The source file behind each name that a workspace `exports`, such as `@syringe/runtime/engine`. */
const SOURCES = new Map(
  workspaces.flatMap(({ folder, name, exports = {} }) =>
    Object.entries(exports).map(([key, file]) => [path.posix.join(name, key), path.join(folder, file)]),
  ),
);

/** The built file of each source file that a workspace lists in `bundles`. */
const BUNDLES = new Map(
  workspaces.flatMap(({ folder, bundles }) =>
    Object.entries(bundles).map(([name, file]) => [
      path.join(folder, file),
      path.join(folder, 'build', name),
    ]),
  ),
);

/** The relative specifier by which one built file names another. */
function specifierOf(file, importer) {
  const relative = path.relative(path.dirname(importer), file).replaceAll(path.sep, '/');
  return relative.startsWith('.') ? relative : `./${relative}`;
}

/** Writes the files of one step of the build, and removes those of the same kind that it no longer makes. */
function replaceOutput(files, kind) {
  for (const [file, text] of files) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  }
  for (const build of workspaces.map(({ folder }) => path.join(folder, 'build')).filter(fs.existsSync)) {
    for (const file of fs.readdirSync(build, { recursive: true }).map((name) => path.join(build, name))) {
      if (kind.test(file) && !files.has(file)) fs.rmSync(file);
    }
  }
}

module.exports = { BUNDLES, PACKAGES, SOURCES, replaceOutput, specifierOf };
