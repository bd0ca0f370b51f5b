// A call of a function that has many intercepts, against the same with one.
const { inJest } = require('../children');
const { row } = require('../table');

const MANY = 1000;

module.exports = () => {
  const { primitives, objects } = inJest('intercepts', { many: MANY });
  return Object.entries({ primitives, 'small objects': objects }).map(([shape, { one, many }]) =>
    row({
      work: `A call with ${MANY.toLocaleString('en')} intercepts, on ${shape}`,
      ours: many,
      peer: 'one intercept',
      theirs: one,
      atMost: 2,
    }),
  );
};
