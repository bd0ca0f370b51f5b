// Crosses each kind of target with each way to reach it and each verb. The parts are in ./matrix.
const limits = require('./matrix/limits');
const { runMatrix } = require('./matrix/outcomes');
const { fits, SEED, testPromises } = require('./matrix/promises');

const matrix = runMatrix(SEED);

testPromises(matrix);

test.each(Object.entries(limits))('it is still a limit: %s', (_, rules) => {
  const silent = matrix.cells.filter(({ outcome }) => outcome === 'silent');
  expect(rules.filter((rule) => !silent.some((cell) => fits(cell, rule)))).toEqual([]);
});
