// Crosses each kind of target with each way to reach it and each verb. The parts are in ./matrix.
const { expectPassed } = require('../support/project');
const limits = require('./matrix/limits');
const { runMatrix } = require('./matrix/outcomes');
const { reaches } = require('./matrix/reaches');

const SEED = Number(process.env.MATRIX_SEED ?? 1);

const { run, count, cells } = runMatrix(SEED);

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

test.each(Object.entries(limits))('it is still a limit: %s', (_, rules) => {
  const silent = cells.filter(({ outcome }) => outcome === 'silent');
  expect(rules.filter((rule) => !silent.some((cell) => fits(cell, rule)))).toEqual([]);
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
