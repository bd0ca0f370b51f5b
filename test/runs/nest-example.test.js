const path = require('node:path');
const { expectPassed, Project, ROOT } = require('../support/project');

test('the NestJS example passes on its own configuration, with ts-jest checking its types', () => {
  const project = new Project({ copy: path.join(ROOT, 'examples/nest') });
  try {
    expectPassed(project.run({ args: ['--runInBand', '--no-cache'] }), 3);
  } finally {
    project.remove();
  }
});
