const { expectPassed } = require('../../support/project');
const limits = require('./limits');
const { reaches } = require('./reaches');

const SEED = Number(process.env.MATRIX_SEED ?? 1);

const names = (some) =>
  some.map(({ kind, reach, verb, outcome }) => `${kind}, ${reach}, ${verb}: ${outcome}`).sort();
const fits = (cell, { kinds, reaches, verbs }) =>
  Object.entries({ kind: kinds, reach: reaches, verb: verbs }).every(
    ([key, list]) => list?.includes(cell[key]) ?? true,
  );
const isLimit = (cell) =>
  Object.values(limits)
    .flat()
    .some((rule) => fits(cell, rule));

/** Declares what has to hold of any run of the matrix, whole or sampled. */
function testPromises({ run, count, cells }) {
  test('every cell runs', () => {
    expectPassed(run);
    expect(cells).toHaveLength(count);
  });

  test('the mock answers, the verb is refused, or one warning names the line and the cause', () => {
    const isLoud = ({ outcome }) => ['answered', 'refused', 'warned'].includes(outcome);
    expect(
      names(cells.filter((cell) => !isLoud(cell) && !(cell.outcome === 'silent' && isLimit(cell)))),
    ).toEqual([]);
  });

  test('through any form of import, the mock answers with no warning', () => {
    const mustBeRefused = [
      { kinds: ['accessor'], verbs: ['intercept', 'spy'] },
      { kinds: ['arrow field'], verbs: ['intercept', 'spy', 'override'] },
      { kinds: ['global'], verbs: ['rewire'] },
    ];
    const wanted = (cell) => (mustBeRefused.some((rule) => fits(cell, rule)) ? 'refused' : 'answered');
    const imported = cells.filter(({ reach }) => !reaches[reach].cause);
    expect(names(imported.filter((cell) => cell.outcome !== wanted(cell)))).toEqual([]);
  });

  test('afterwards every object is as it was, and the real function runs', () => {
    expect(names(cells.filter(({ isAsBefore }) => !isAsBefore))).toEqual([]);
  });
}

module.exports = { fits, SEED, testPromises };
