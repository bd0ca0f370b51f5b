// Measures Syringe beside its peers, and prints a Markdown table.
//
//   node bench/run.js [group ...]
//
// BENCH_SOURCES    a folder of TypeScript for `compile`, in place of this repository's packages
// BENCH_SUITE      the CommonJS Jest configuration of a public suite for `warm`, in place of the sample project
// BENCH_VITEST_SUITE the Vitest configuration of a public suite for `vitest` and `shared-workers`
// BENCH_ROUNDS     how often those two groups run each whole suite
// BENCH_OTHER_NODE a second Node binary for `awaits`
// BENCH_NODE_ARGS  options for each measured process; --cpu-prof writes to .tmp/profiles
const { printHead, printRows } = require('./table');

const GROUPS = [
  'usual',
  'queued-work',
  'calls',
  'intercepts',
  'unmocked',
  'jest-fn',
  'awaits',
  'warm',
  'cold',
  'compile',
  'unloaded',
  'graph',
  'concurrent',
  'memory',
  'growth',
  'wiring',
  'vitest',
  'shared-workers',
];

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !GROUPS.includes(name));
if (unknown !== undefined) {
  console.error(`There is no group "${unknown}". Choose from: ${GROUPS.join(', ')}.`);
  process.exit(2);
}

printHead();
for (const name of asked.length > 0 ? asked : GROUPS) printRows(require(`./groups/${name}`)());
