// Times Babel in plain Node, through babel-jest's own transformer.
const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { createTransformer } = require('babel-jest');
const { ROOT } = require('../test/support/project');
const { interleave, inTurn, liveBytes, stopwatch, time } = require('./sampling');

/** Each plugin, and a word that it leaves in a file that it has worked on. */
const CONTENDERS = {
  plain: { plugins: [], trace: 'sourceMappingURL' },
  syringe: { plugins: [require.resolve('syringe/babel')], trace: '__syringe__' },
  // By default it would skip a corpus that lies under a folder named `test`.
  mockable: { plugins: [['babel-plugin-mockable-imports', { excludeDirs: [] }]], trace: '$imports' },
};

const ONE_IMPORT = "import { part } from './part'; part();";

function compiler(plugins) {
  const transformer = createTransformer({
    babelrc: false,
    configFile: false,
    envName: 'test',
    presets: [
      ['@babel/preset-env', { targets: { node: 'current' } }],
      ['@babel/preset-typescript', { allowDeclareFields: true }],
    ],
    plugins,
  });
  const options = { config: { cwd: ROOT, rootDir: ROOT }, instrument: false };
  return ({ file, text }) => transformer.process(text, file, options);
}

function readSources(folder) {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === 'node_modules' ? [] : readSources(file);
    return /(?<!\.d)\.tsx?$/.test(file) ? [{ file, text: fs.readFileSync(file, 'utf8') }] : [];
  });
}

/** The time of each pass over the TypeScript under `folders`, by contender, and the size of that corpus. */
function measureCorpus({ folders, warmUp, rounds }) {
  const names = Object.keys(CONTENDERS);
  const compilers = Object.fromEntries(names.map((name) => [name, compiler(CONTENDERS[name].plugins)]));
  const sources = folders.flatMap(readSources);
  assert(sources.length > 0, `There is no TypeScript under ${folders.join(', ')}`);

  const samples = Object.fromEntries(names.map((name) => [name, Array(warmUp + rounds).fill(0)]));
  const traced = new Set();
  for (let round = 0; round < warmUp + rounds; round++) {
    // A pass takes seconds, so the contenders take turns at each file to meet the same noise.
    sources.forEach((source, index) => {
      for (const name of inTurn(names, round + index)) {
        const elapsed = stopwatch();
        const { code } = compilers[name](source);
        samples[name][round] += elapsed();
        if (round === 0 && code.includes(CONTENDERS[name].trace)) traced.add(name);
      }
    });
  }
  for (const name of names) assert(traced.has(name), `The contender "${name}" changed no file`);

  return {
    files: sources.length,
    lines: sources.reduce((sum, { text }) => sum + text.trimEnd().split('\n').length, 0),
    ...Object.fromEntries(names.map((name) => [name, samples[name].slice(warmUp)])),
  };
}

/**
 * The cost of compiling each of `texts` with Syringe. In bytes, that is what is live once the plugins have
 * finished, while the tree, its scopes and Syringe's notes are all still held.
 */
function measureTexts({ texts, meter }) {
  const { plugins, trace } = CONTENDERS.syringe;
  let held;
  const scales = () => ({ visitor: {}, post: () => void (held = liveBytes()) });
  const compile = compiler(meter === 'weigh' ? [...plugins, scales] : plugins);
  const run = (text) => assert(compile({ file: path.join(ROOT, 'importer.ts'), text }).code.includes(trace));

  function bytesHeld(text) {
    // The last file's tree outlives its compilation, so a tiny file goes first, twice, to give the baseline.
    run(ONE_IMPORT);
    run(ONE_IMPORT);
    const baseline = held;
    run(text);
    return held - baseline;
  }

  const sample = meter === 'weigh' ? bytesHeld : (text) => time(() => run(text)).cost;
  return interleave(
    { usual: () => sample(texts.usual), large: () => sample(texts.large) },
    meter === 'weigh' ? { warmUp: 5, rounds: 5 } : { warmUp: 10, rounds: 15 },
  );
}

module.exports = { measureCorpus, measureTexts };
