// Builds each file that a workspace lists in `bundles`. An import of another such file stays an import, by a
// relative path, so that file's state has one copy. Any other file of ours is copied into each bundle that uses it.
const path = require('node:path');
const { decodedMap, encodedMap, TraceMap } = require('@jridgewell/trace-mapping');
const esbuild = require('esbuild');
const { BUNDLES, PACKAGES, SOURCES, replaceOutput, specifierOf } = require('./workspaces');

/** Resolves the imports of the bundle `outfile`. */
function linker(outfile) {
  return {
    name: 'workspaces',
    setup(build) {
      build.onResolve({ filter: /^(\.|@syringe\/)/ }, ({ path: name, resolveDir, kind }) => {
        const isRelative = name.startsWith('.');
        const source = isRelative
          ? path.join(resolveDir, name.replace(/(\.js)?$/, '.ts'))
          : SOURCES.get(name);
        if (!source) throw new Error(`No workspace has ${name} in its "exports".`);
        if (BUNDLES.has(source)) return { path: specifierOf(BUNDLES.get(source), outfile), external: true };
        if (kind === 'require-resolve') throw new Error(`${name} needs a file: list it in "bundles".`);
        return isRelative ? undefined : { path: source };
      });
    },
  };
}

/**
 * A bundle's source map, which tells debuggers to step over all of it. It places lines and not columns, because
 * Jest reads it again in each test file where a stack has one of our frames.
 */
function finishMap(text) {
  const { mappings, sources } = decodedMap(new TraceMap(text));
  const starts = mappings.map((line) => line.slice(0, 1).map((segment) => [0, ...segment.slice(1, 4)]));
  const map = encodedMap(new TraceMap({ version: 3, sources, names: [], mappings: starts }));
  const all = sources.map((_, index) => index);
  return JSON.stringify({ ...map, ignoreList: all, x_google_ignoreList: all });
}

async function bundle([source, outfile]) {
  const { outputFiles } = await esbuild.build({
    absWorkingDir: PACKAGES,
    entryPoints: [source],
    outfile,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: outfile.endsWith('.mjs') ? 'esm' : 'cjs',
    target: 'node20.19',
    sourcemap: true,
    sourcesContent: false,
    write: false,
    plugins: [linker(outfile)],
  });
  return outputFiles.map(({ path: file, text }) => [file, file.endsWith('.map') ? finishMap(text) : text]);
}

Promise.all([...BUNDLES].map(bundle)).then(
  (files) => replaceOutput(new Map(files.flat()), /\.m?js(\.map)?$/),
  (error) => {
    // esbuild has printed its own errors.
    if (!error.errors) throw error;
    process.exitCode = 1;
  },
);
