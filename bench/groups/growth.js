// The cost of one item at ten times the usual size, against its cost at the usual size.
const { acrossJestRuns, inJest, inNode } = require('../children');
const { row } = require('../table');

const USUAL = { imports: 50, calls: 10_000, intercepts: 1000, tests: 200 };

/** Linear growth gives 1 and quadratic growth 10. The margin is for caches and the garbage collector. */
const LINEAR = 1.5;
const INTERCEPTS = 1.3;

const bySize = (usual, make) => ({ usual: make(usual), large: make(10 * usual) });
const sizes = (usual) => bySize(usual, (size) => size);

/** `totals` holds the samples of the whole work: by `time` and `memory`, and then by size. */
function rows(items, usual, totals) {
  return Object.entries({ time: 'ns', memory: 'B' }).map(([figure, unit]) =>
    row({
      work: `Growth: ${figure} for each of ${(10 * usual).toLocaleString('en')} ${items}`,
      ours: totals[figure].large.map((total) => total / (10 * usual)),
      peer: `each of ${usual.toLocaleString('en')}`,
      theirs: totals[figure].usual.map((total) => total / usual),
      unit,
      atMost: items === 'intercepts' ? INTERCEPTS : LINEAR,
    }),
  );
}

const byMeter = (measure) => ({ time: measure('time'), memory: measure('weigh') });

function inFreshProcesses(usualSize, makeRun) {
  const { usual, large } = acrossJestRuns(bySize(usualSize, makeRun), { rounds: 3 });
  return {
    time: { usual: usual.time, large: large.time },
    memory: { usual: usual.memory, large: large.memory },
  };
}

/** A file that imports one function from each of `size` modules, and calls them all. */
function importer(size) {
  const indexes = Array.from({ length: size }, (_, index) => index);
  return [
    ...indexes.map((index) => `import { part${index} } from './part-${index}';`),
    'export function total() {',
    '  let sum = 0;',
    ...indexes.map((index) => `  sum += part${index}();`),
    '  return sum;',
    '}',
  ].join('\n');
}

function loading(size) {
  const files = { 'wide/importer.js': importer(size) };
  for (let index = 0; index < size; index++) {
    files[`wide/part-${index}.js`] = `export function part${index}() { return 1; }`;
  }
  return { test: 'growth-imports', files, settings: { imports: size } };
}

module.exports = () => {
  const { imports, calls, intercepts, tests } = USUAL;
  const texts = bySize(imports, importer);
  const compiled = byMeter((meter) =>
    inNode(require.resolve('../compiling'), 'measureTexts', { texts, meter }),
  );
  const inOneTest = (items) =>
    byMeter((meter) => inJest('growth-calls', { items, sizes: sizes(USUAL[items]), meter }).samples);
  const suite = (size) => ({ test: 'growth-tests', tests: size, settings: { tests: size } });
  return [
    ...rows('imports compiled', imports, compiled),
    ...rows('imports loaded', imports, inFreshProcesses(imports, loading)),
    ...rows('calls', calls, inOneTest('calls')),
    ...rows('intercepts', intercepts, inOneTest('intercepts')),
    ...rows('tests', tests, inFreshProcesses(tests, suite)),
  ];
};
