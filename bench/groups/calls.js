// A recorded call, against a bare jest.fn() and the libraries that match arguments.
const { inJest } = require('../children');
const { quartiles } = require('../statistics');
const { row, speedUpRow } = require('../table');

/** A row for each library, fastest first. The target is set against that one. */
function againstMatchers(work, { syringe, bare, ...peers }, atLeast) {
  const ranked = Object.entries(peers).sort(([, a], [, b]) => quartiles(a).median - quartiles(b).median);
  return [
    row({ work, ours: syringe, peer: 'a bare `jest.fn()`', theirs: bare }),
    ...ranked.map(([peer, theirs], rank) =>
      speedUpRow({
        work,
        ours: syringe,
        peer,
        theirs,
        ...(rank === 0 && { peer: `${peer} (the best)`, atLeast }),
      }),
    ),
  ];
}

const KINDS = { import: 'an import', method: 'a method', double: 'a double' };

function againstBare(work, samples, atMost) {
  return Object.entries(KINDS).map(([kind, label]) =>
    row({
      work: `${work}, on ${label}`,
      ours: samples[kind],
      peer: 'a bare `jest.fn()`',
      theirs: samples.bare,
      atMost,
    }),
  );
}

module.exports = () => {
  const { primitives, objects, loop, first, few } = inJest('calls');
  return [
    // Syringe notes where a function's first calls came from, and a long batch hides that cost.
    ...againstBare(`Each of a test's first ${few} calls`, first, 1),
    ...againstBare('A matched call in a loop', loop, 0.5),
    ...againstMatchers('A call matched on primitives', primitives, 10),
    ...againstMatchers('A call matched on a small object', objects, 3),
  ];
};
