const path = require('node:path');
const { expectPassed, Project } = require('../support/project');
const { expectSameTraces } = require('../support/traces');

const [BLOCKS, PROGRAMS] = [12, 6];

test.each([
  [1, {}],
  [2, { clearMocks: true }],
  [3, { resetMocks: true }],
  [4, { restoreMocks: true }],
])(
  "random programs of Jest's mock API give what each would alone in plain Jest: seed %i, %j",
  (seed, config) => {
    const project = new Project({ copy: path.join(__dirname, 'fixtures/jest-mocks') });
    try {
      const globals = { SIZE: { seed, blocks: BLOCKS, programs: PROGRAMS } };
      const run = project.jest({ config: { ...config, globals } });
      expectPassed(run, 4 * BLOCKS * PROGRAMS);
      expect(run.output).not.toContain('Syringe:');
      expectSameTraces(project.root, BLOCKS * PROGRAMS);
    } finally {
      project.remove();
    }
  },
);
