// Whole runs of a Vitest suite. BENCH_VITEST_SUITE names the configuration of a public one.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { ROOT } = require('../test/support/project');
const { interleave } = require('./sampling');

const { BENCH_VITEST_SUITE, BENCH_ROUNDS = 5 } = process.env;
const PUBLIC_SUITE = BENCH_VITEST_SUITE && path.resolve(BENCH_VITEST_SUITE);

/**
 * Runs a suite once, with `syringe` as the plugin's options if it is given. Gives the processor time of all its
 * processes, which the shell adds up, and the statuses in each file.
 */
function runSuite(config, { syringe, args = [] }) {
  const folder = path.dirname(config);
  const [wrapper, report] = ['config.mts', 'json'].map((end) => path.join(folder, `syringe-bench.${end}`));
  const entry = JSON.stringify(pathToFileURL(path.join(ROOT, 'entries/vitest.mjs')));
  fs.writeFileSync(
    wrapper,
    `import { mergeConfig } from 'vitest/config';
    import own from ${JSON.stringify(`./${path.basename(config)}`)};
    // In a variable, so that Vite does not bundle the plugin.
    const [entry, options] = [${entry}, ${JSON.stringify(syringe)}];
    export default mergeConfig(own, { plugins: [options && (await import(entry)).syringe(options)] });`,
  );
  try {
    const cli = path.join(createRequire(config).resolve('vitest/package.json'), '../vitest.mjs');
    const command = [cli, 'run', '--config', wrapper, '--reporter=json', `--outputFile=${report}`, ...args];
    const { stdout, stderr } = spawnSync(
      'sh',
      ['-c', '"$@" >&2; times', 'sh', process.execPath, ...command],
      {
        cwd: folder,
        encoding: 'utf8',
        maxBuffer: 1e9,
      },
    );
    const results = fs.existsSync(report) && JSON.parse(fs.readFileSync(report, 'utf8'));
    if (!results?.numPassedTests) throw new Error(`No test passed in ${config}:\n${stderr.slice(-10_000)}`);
    const times = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
    const statusesOf = ({ status, assertionResults }) => [
      status,
      ...assertionResults.map((each) => each.status),
    ];
    return {
      cpu: times.reduce((sum, [, minutes, seconds]) => sum + (minutes * 60 + +seconds) * 1e9, 0),
      files: new Map(results.testResults.map((file) => [file.name, statusesOf(file).join()])),
    };
  } finally {
    for (const file of [wrapper, report]) fs.rmSync(file, { force: true });
  }
}

/**
 * Runs a suite in several modes by turns, beside `plain`: its own configuration. Gives each mode's processor times,
 * and the files whose results have ever differed from those of the first plain run.
 */
function compareModes(config, modes) {
  const all = Object.entries({ plain: {}, ...modes });
  // The first mode is Syringe's. This fills its cache, and Vitest's.
  runSuite(config, Object.values(modes)[0]);
  const contenders = Object.fromEntries(all.map(([name, mode]) => [name, () => runSuite(config, mode)]));
  const runs = interleave(contenders, { warmUp: 0, rounds: Number(BENCH_ROUNDS) });
  const wanted = [...runs.plain[0].files];
  const summary = (each) => ({
    cpu: each.map(({ cpu }) => cpu),
    broken: wanted.flatMap(([name, statuses]) =>
      each.every(({ files }) => files.get(name) === statuses) ? [] : name,
    ),
  });
  return { files: wanted.length, ...Object.fromEntries(all.map(([name]) => [name, summary(runs[name])])) };
}

module.exports = { compareModes, PUBLIC_SUITE, runSuite };
