/** The verbs. Each gives the body of a function that sets its mock up and makes the call, with the result it wants. */
const then = (setUp) => `${setUp}; return Caller.call();`;

module.exports = {
  mock: { body: ({ target }) => then(`mock(${target})`), wanted: undefined },
  'mock its module': { body: () => then('mock(Module)'), wanted: undefined },
  fake: { body: ({ target, fake }) => then(`mock(${target}, { with: ${fake} })`), wanted: 'fake' },
  spy: {
    body: ({ target, place }) =>
      `mock(${target}, { noAutoMock: true }); await Caller.call(); wasCalled(${place}).once();`,
    wanted: undefined,
    runsReal: true,
  },
  intercept: { body: ({ place, value }) => then(`intercept(${place}, { with: ${value} })`), wanted: 'fake' },
  override: { body: ({ place, value }) => then(`override(${place}, ${value})`), wanted: 'fake' },
  withDeps: {
    body: ({ target, fake }) => `return withDeps([[${target}, ${fake}]], () => Caller.call());`,
    wanted: 'fake',
  },
  rewire: {
    body: ({ target, fake }) => `return rewire(Caller, [[${target}, ${fake}]]).call();`,
    wanted: 'fake',
  },
};
