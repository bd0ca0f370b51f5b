// Checks the types of all the workspaces, and writes their declarations. The published package has no
// `@syringe/…` to look up, so each such name becomes a relative path.
const path = require('node:path');
const ts = require('typescript');
const { PACKAGES, SOURCES, replaceOutput, specifierOf } = require('./workspaces');

const host = { ...ts.sys, getCanonicalFileName: (file) => file, getNewLine: () => '\n' };

/** Where a file of a workspace's `src` belongs in its `build`. */
function built(file) {
  const [workspace, , ...rest] = path.relative(PACKAGES, file).split(path.sep);
  return path.join(PACKAGES, workspace, 'build', ...rest);
}

function withRelativeNames(text, file) {
  const names = ts.preProcessFile(text).importedFiles.filter(({ fileName }) => SOURCES.has(fileName));
  return names.reduceRight((done, { fileName, pos }) => {
    const start = done.indexOf(fileName, pos);
    const relative = specifierOf(built(SOURCES.get(fileName)), file).replace(/ts$/, 'js');
    return done.slice(0, start) + relative + done.slice(start + fileName.length);
  }, text);
}

/** The declarations of one TypeScript project, by file. Type errors are printed, and fail the build. */
function declarationsOf(project) {
  const config = ts.getParsedCommandLineOfConfigFile(path.join(PACKAGES, project), {}, host);
  const program = ts.createProgram(config.fileNames, config.options);
  const files = new Map();
  const { diagnostics } = program.emit(undefined, (name, text) => {
    files.set(built(name), withRelativeNames(text, built(name)));
  });
  const errors = [...config.errors, ...ts.getPreEmitDiagnostics(program), ...diagnostics];
  process.stderr.write(ts.formatDiagnostics(errors, host));
  if (errors.length > 0) process.exitCode = 1;
  return files;
}

replaceOutput(declarationsOf('tsconfig.json'), /\.d\.m?ts$/);
// Wiring runs in browsers too, so it is also checked without Node's types.
declarationsOf('wiring/tsconfig.json');
