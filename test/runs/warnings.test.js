const { filesOf } = require('../support/docs');
const { expectPassed, Project, runJest } = require('../support/project');
const { runVitest } = require('../support/vitest');

// One warning comes as a test ends, and one from inside the code under test, which catches every error.
const files = {
  'src/db.ts': `
    export const connect = () => 'real';
    export const close = () => 'real';
    export function restart() { try { return close(); } catch {} }`,
  'src/boot.ts': `import { connect } from './db';${'\n'.repeat(11)}export const db = connect();`,
  'main.test.ts': `
    import { intercept } from 'syringe';
    import { db } from './src/boot';
    import * as Db from './src/db';
    test('mocks too late', () => {
      intercept(Db, 'connect', { returns: 'fake' });
      expect(db).toBe('real');
    });
    test('mocks an internal call', () => {
      intercept(Db, 'close', { returns: 'fake' });
      expect(Db.restart()).toBe('real');
    });`,
};
const AT_LOAD = 'src/boot.ts:12 called connect while it loaded';
const INTERNAL = 'called close from inside its own module';

describe.each([
  ['Jest', (syringe) => runJest({ files, compiler: '@swc/jest', syringe, args: ['-i'] })],
  ['Vitest', (syringe) => runVitest({ files, syringe })],
])('under %s', (_, runWith) => {
  test('a warning fails nothing, and ignoreWarnings drops only those that it names', () => {
    const run = runWith({ ignoreWarnings: ['boot.ts:12'] });
    expectPassed(run, 2);
    expect(run.output).not.toContain(AT_LOAD);
    expect(run.output).toContain(INTERNAL);
  });

  test('failOnWarnings fails the file with each warning, and leaves the tests to run as they would', () => {
    const { status, results } = runWith({ failOnWarnings: true });
    expect([status, results.numPassedTests]).toEqual([1, 2]);
    for (const words of ['failOnWarnings', AT_LOAD, INTERNAL]) {
      expect(results.testResults[0].message).toContain(words);
    }
  });

  test('an ignored warning fails nothing', () => {
    expectPassed(runWith({ failOnWarnings: true, ignoreWarnings: [AT_LOAD, INTERNAL] }), 2);
  });

  test.each(['boot.ts', [''], [{}]].map((value) => [value]))(
    'ignoreWarnings: %j is refused',
    (ignoreWarnings) => {
      expect(runWith({ ignoreWarnings }).output).toContain('must be a list of strings that are not empty');
    },
  );
});

test("a file's comment adds to the warnings that the manual's configuration ignores", () => {
  const project = new Project({
    files: {
      ...files,
      'jest.config.js': filesOf('docs/errors.md')['jest.config.js'],
      'babel.config.js': filesOf('README.md')['babel.config.js'],
    },
  });
  try {
    const run = () => project.run({ args: ['-i', '--cacheDirectory', `${project.root}/.cache`] });
    expect(run().status).toBe(1);
    const comment = `/** @jest-environment-options {"syringe": {"ignoreWarnings": ["${INTERNAL}"]}} */`;
    project.write({ 'main.test.ts': comment + files['main.test.ts'] });
    expectPassed(run(), 2);
  } finally {
    project.remove();
  }
});
