// The bytes that a recorded call keeps, its arguments included.
const { inJest } = require('../children');
const { row } = require('../table');

module.exports = () => {
  const { primitives, objects } = inJest('memory', { meter: 'weigh' });
  return Object.entries({ primitives, 'a small object': objects }).map(([shape, { syringe, bare }]) =>
    row({
      work: `Memory for a recorded call, on ${shape}`,
      ours: syringe,
      peer: 'a bare `jest.fn()`',
      theirs: bare,
      unit: 'B',
      atMost: 1,
    }),
  );
};
