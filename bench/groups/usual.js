// The body of a usual test, as a suite meets it: V8 has had little time to optimise.
const fs = require('node:fs');
const { acrossJestRuns } = require('../children');
const { row } = require('../table');

const TESTS = 200;
/** A worker keeps Syringe's engine from file to file, and loads Jest's `expect` anew for each. */
const FILES = [1, 10];
const KINDS = {
  import: ['an import', 'jest.spyOn'],
  method: ['a method', 'jest.spyOn'],
  double: ['a double', 'jest.fn'],
};

/** A run of all the tests, spread over some copies of one file. */
function spread(name, count, kind) {
  const text = fs.readFileSync(require.resolve(`../in-jest/${name}.test.js`), 'utf8');
  const copies = Array.from({ length: count }, (_, index) => [`in-jest/${name}-${index}.test.js`, text]);
  const settings = { tests: TESTS / count, kind };
  return { test: `${name}-*`, files: Object.fromEntries(copies), tests: TESTS, settings };
}

module.exports = () =>
  FILES.flatMap((count) =>
    Object.entries(KINDS).map(([kind, [label, peer]]) => {
      const { ours, theirs } = acrossJestRuns(
        {
          ours: spread('usual-syringe', count, kind),
          theirs: { ...spread('usual-jest', count, kind), setUp: 'plain' },
        },
        { rounds: 7 },
      );
      return row({
        work: `A usual test's body, on ${label}, in ${count} × ${TESTS / count} tests`,
        ours: ours.time,
        peer: `\`${peer}\` and \`expect\``,
        theirs: theirs.time,
        atMost: 1,
      });
    }),
  );
