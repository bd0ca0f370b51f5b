const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { ROOT } = require('../support/project');

const PACKAGES = path.join(ROOT, 'packages');
const read = (file) => fs.readFileSync(file, 'utf8');
const inNode = (...args) => JSON.parse(execFileSync(process.execPath, args, { cwd: ROOT }));

/** The built files, of all the workspaces, whose names match. */
function built(pattern) {
  const folders = fs.readdirSync(PACKAGES).map((name) => path.join(PACKAGES, name, 'build'));
  return folders
    .filter((folder) => fs.existsSync(folder))
    .flatMap((folder) => fs.readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name)))
    .filter((file) => pattern.test(file));
}

test.each(['syringe', 'syringe/jest', 'syringe/config', 'syringe/babel'])(
  'loading %s reads a handful of our files',
  (entry) => {
    const loaded = inNode('--print', `require('${entry}'); JSON.stringify(Object.keys(require.cache))`);
    const own = loaded.filter((file) => !path.relative(ROOT, file).includes('node_modules'));
    expect(own.length).toBeGreaterThan(1);
    expect(own.length).toBeLessThanOrEqual(6);
  },
);

test('require and import give the same verbs, and the bundler has kept the names of the errors', () => {
  const script = `
    import * as imported from 'syringe';
    import { InvalidDependencyError } from 'syringe/wiring';
    import { createRequire } from 'node:module';
    const required = createRequire(import.meta.url)('syringe');
    const differing = Object.keys(required).filter((name) => imported[name] !== required[name]);
    console.log(JSON.stringify([differing, imported.MockerApiError.name, InvalidDependencyError.name]));`;
  expect(inNode('--input-type=module', '--eval', script)).toEqual([
    [],
    'MockerApiError',
    'InvalidDependencyError',
  ]);
  expect(require('syringe').MockerApiError.name).toBe('MockerApiError');
});

test("no built file asks for a workspace's name, and declarations keep their comments", () => {
  const files = built(/\.(?:m?js|d\.m?ts)$/);
  expect(files.filter((file) => /['"]@syringe\//.test(read(file)))).toEqual([]);
  expect(read(path.join(PACKAGES, 'runtime/build/index.d.ts'))).toMatch(
    /\*\/\nexport declare function mock</,
  );
});

test('each bundle has a map that leads to its sources and marks them all as ignored', () => {
  const bundles = built(/\.m?js$/);
  expect(bundles.length).toBeGreaterThan(0);
  for (const bundle of bundles) {
    const { sources, ignoreList } = JSON.parse(read(`${bundle}.map`));
    expect(read(bundle)).toContain(`sourceMappingURL=${path.basename(bundle)}.map`);
    expect(ignoreList.map((index) => sources[index])).toEqual(sources);
    expect(sources.filter((source) => !fs.existsSync(path.join(bundle, '..', source)))).toEqual([]);
  }
});

test('no file of the engine is in two bundles, where its state would be twice', () => {
  const sources = built(/\.map$/).flatMap((map) =>
    JSON.parse(read(map)).sources.map((source) => path.join(map, '..', source)),
  );
  const engine = sources.filter((file) => file.startsWith(path.join(PACKAGES, 'runtime/src/engine')));
  expect(engine.length).toBeGreaterThan(0);
  expect(engine.filter((file, index) => engine.indexOf(file) !== index)).toEqual([]);
});
