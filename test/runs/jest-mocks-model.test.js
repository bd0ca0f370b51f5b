const path = require('node:path');
const { expectPassed, Project } = require('../support/project');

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

      const tracesOf = (name) => JSON.parse(project.read(`${name}.test.js.json`));
      const wanted = Object.entries(tracesOf('plain'));
      expect(wanted).toHaveLength(BLOCKS * PROGRAMS);
      for (const mode of ['alone', 'in-turn', 'concurrent']) {
        const traces = tracesOf(mode);
        for (const [id, trace] of wanted) {
          expect({ mode, id, trace: traces[id] }).toEqual({ mode, id, trace });
        }
      }
    } finally {
      project.remove();
    }
  },
);
