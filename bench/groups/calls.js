// A recorded call, against a bare jest.fn() and the libraries that match arguments.
const { inJest } = require('../children');
const { quartiles } = require('../statistics');
const { row, speedUpRow } = require('../table');

/** A row for each library, fastest first. The target is set against that one. */
function againstMatchers(work, { syringe, bare, ...peers }, { atMost, atLeast }) {
  const ranked = Object.entries(peers).sort(([, a], [, b]) => quartiles(a).median - quartiles(b).median);
  return [
    row({ work, ours: syringe, peer: 'a bare `jest.fn()`', theirs: bare, atMost }),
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

module.exports = () => {
  const { primitives, objects, first, few } = inJest('calls');
  return [
    ...againstMatchers('A call matched on primitives', primitives, { atMost: 0.5, atLeast: 10 }),
    ...againstMatchers('A call matched on a small object', objects, { atLeast: 3 }),
    // Syringe notes where a function's first calls came from, and a long batch hides that cost.
    row({
      work: `Each of a test's first ${few} calls, on primitives`,
      ours: first.syringe,
      peer: 'a bare `jest.fn()`',
      theirs: first.bare,
    }),
  ];
};
