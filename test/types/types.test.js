const { Project } = require('../support/project');
const { compile } = require('../support/tsc');

test('the examples compile, and each wrong name, argument and result in this folder does not', () => {
  expect(compile(__dirname)).toEqual({ stdout: '', status: 0 });
});

test('an open double of a function type does not compile, and the error gives the remedy', () => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'node16',
    lib: ['es2022'],
    types: [],
  };
  const project = new Project({
    files: {
      'tsconfig.json': JSON.stringify({ compilerOptions }),
      'wrong.ts': "import { double } from 'syringe';\ndouble<() => void>();",
      'right.ts': "import { double } from 'syringe';\ndouble(() => {})();",
    },
  });
  const { stdout } = compile(project.root);
  project.remove();
  expect(stdout).toMatch(/wrong\.ts.*For a function, write double\(fn\)/s);
  expect(stdout).not.toContain('right.ts');
  // The declarations are checked too, and need no types of Node's.
  expect(stdout).not.toContain('.d.ts');
});
