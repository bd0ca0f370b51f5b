const { expectPassed, Project, runJest } = require('../support/project');

test.each(['@swc/jest', 'ts-jest for ES5'])(
  'after %s, a signature is read when a verb needs it: from a warm cache too, and with no use of fs',
  (compiler) => {
    const project = new Project({
      files: {
        'mailer.ts': `
          export async function send(to: string, body: string) { return to + body; }
          export const queue = { async drain(limit: number) { return limit; } };`,
        'main.test.ts': `
          import { intercept, mock } from 'syringe';
          import { queue, send } from './mailer';
          test('is read', () => {
            const read = jest.spyOn(require('fs'), 'readFileSync');
            try {
              expect(() => intercept(send, ['a'], { resolves: '' })).toThrow('at least 2 arguments');
              mock(queue);
              expect(typeof queue.drain(1).then).toBe('function');
              expect(read.mock.calls.join()).not.toMatch(/mailer|babel/);
            } finally {
              read.mockRestore();
            }
          });`,
      },
    });
    try {
      expectPassed(project.jest({ compiler }), 1);
      expectPassed(project.jest({ compiler }), 1);
    } finally {
      project.remove();
    }
  },
);

test.each([
  [1, 'linked.quiet[site] !== value'],
  [2, '!linked.open[site] && linked.quiet[site] !== value'],
])('code that was compiled for protocol %d still meets its mocks', (protocol, mustAsk) => {
  const facts = {
    bindings: [{ kind: 'require', from: './mailer', names: [] }],
    sites: [[0, 1, 'call', 0, ['open']]],
    ...{ exports: {}, mutable: [], stars: [], signatures: {}, classes: [] },
  };
  const files = {
    'mailer.js': "exports.open = () => 'real';",
    'old.cjs': `
      const linked = __syringe__(${protocol}, __filename, ${JSON.stringify(JSON.stringify(facts))}, 1);
      const pass = (value, site) => (${mustAsk} ? linked(value, site) : value);
      const mailer = require('./mailer');
      exports.run = () => pass(mailer, 0).open();`,
    'new.js': "import { open } from './mailer'; export const run = () => open();",
    'main.test.js': `
      import { intercept } from 'syringe';
      import { open } from './mailer';
      const all = [require('./old.cjs').run, require('./new').run];
      test('real', () => expect(all.map((run) => run())).toEqual(['real', 'real']));
      test('mocked', () => {
        intercept(open, { returns: 'fake' });
        expect(all.map((run) => run())).toEqual(['fake', 'fake']);
      });`,
  };
  expectPassed(runJest({ files }), 2);
});

test('a spy on what the gates are made with sees none of that', () => {
  const files = {
    'subject.js': "import { basename } from 'node:path'; export const run = () => basename('/a/b');",
    'main.test.js': `
      test('is not called', () => {
        const spies = [jest.spyOn(Reflect, 'setPrototypeOf'), jest.spyOn(Reflect, 'defineProperty')];
        expect(require('./subject').run()).toBe('b');
        for (const spy of spies) expect(spy).not.toHaveBeenCalled();
      });`,
  };
  expectPassed(runJest({ files }), 1);
});
