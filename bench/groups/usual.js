// The body of a usual test, as a file of them meets it: V8 has had no time to optimise.
const { acrossJestRuns } = require('../children');
const { row } = require('../table');

const TESTS = 200;
const KINDS = {
  import: ['an import', 'jest.spyOn'],
  method: ['a method', 'jest.spyOn'],
  double: ['a double', 'jest.fn'],
};

module.exports = () =>
  Object.entries(KINDS).map(([kind, [label, peer]]) => {
    const shared = { tests: TESTS, settings: { tests: TESTS, kind } };
    const { ours, theirs } = acrossJestRuns(
      {
        ours: { ...shared, test: 'usual-syringe' },
        theirs: { ...shared, test: 'usual-jest', setUp: 'plain' },
      },
      { rounds: 7 },
    );
    const work = `A usual test's body, on ${label}, in a file of ${TESTS}`;
    return row({
      work,
      ours: ours.time,
      peer: `\`${peer}\` and \`expect\``,
      theirs: theirs.time,
      atMost: 0.5,
    });
  });
