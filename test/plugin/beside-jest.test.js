const { expectPassed, PRESETS, Project, runJest } = require('../support/project');
const { compile, refusal } = require('./support/sandbox');

const named = (name) => `export const name = () => '${name}';`;

test('jest.mock factories, and mocks of swapped modules, work in real Jest', () => {
  const files = {
    'babel.config.js': `module.exports = {
      presets: ${JSON.stringify(PRESETS)},
      plugins: [['syringe/babel', {
        overrides: { './mailer': './mailer.dev' },
        resolvers: { dev: () => './mailer.dev', flag: { dynamic: './flag' } },
      }]],
    };`,
    ...Object.fromEntries(
      ['mailer', 'mailer.dev', 'old', 'new', 'helper'].map((id) => [`${id}.ts`, named(id)]),
    ),
    'replaced.ts': "throw new Error('loaded');",
    'flag.ts': `
      import * as next from './new';
      export const flag = { on: false };
      export default (namespace) => (flag.on ? next : namespace);`,
    'app.ts': `
      import { name as overridden } from './mailer';
      import { name as resolved } from './old'; // @inject resolveWith=dev
      import { name as flagged } from './old'; // @inject resolveWith=flag
      const kept = [resolved, flagged];
      export const swapped = () => [overridden(), resolved(), kept[0]()];
      export const dynamic = () => flagged();
      export const keptDynamic = () => kept[1]();`,
    'all.test.tsx': `
      import { jest } from '@jest/globals';
      import { intercept } from 'syringe';
      import { name as mockName } from './helper';
      import * as mockHelper from './helper';
      import { dynamic, keptDynamic, swapped } from './app';
      import { flag } from './flag';
      import * as Mailer from './mailer';
      import * as New from './new';
      import * as Old from './old';
      import * as Replaced from './replaced';

      const CONSTANT = 'constant';
      jest.mock('./replaced', () => {
        const { name } = require('./helper');
        return { uses: () => [mockName(), mockHelper.name(), name()], element: () => <b />, constant: CONSTANT };
      });

      test('a factory is hoisted, and its imports can be mocked', () => {
        expect([Replaced.constant, Replaced.element().type]).toEqual(['constant', 'b']);
        expect(Replaced.uses()).toEqual(['helper', 'helper', 'helper']);
        intercept(mockHelper, 'name', { returns: 'mock' });
        expect(Replaced.uses()).toEqual(['mock', 'mock', 'mock']);
      });

      test("a test's import is swapped too, so it mocks the replacement", () => {
        expect(swapped()).toEqual(['mailer.dev', 'mailer.dev', 'mailer.dev']);
        intercept(Mailer, 'name', { returns: 'mock' });
        expect(swapped()).toEqual(['mock', 'mock', 'mock']);
      });

      test('either side of a dynamic resolver can be mocked', () => {
        expect([dynamic(), keptDynamic()]).toEqual(['old', 'old']);
        intercept(Old, 'name', { returns: 'old mock' });
        intercept(New, 'name', { returns: 'new mock' });
        expect([dynamic(), keptDynamic()]).toEqual(['old mock', 'old mock']);
        flag.on = true;
        expect(dynamic()).toBe('new mock');
      });`,
  };
  expectPassed(runJest({ name: 'beside-jest', files, babel: null }), 3);
});

test("Jest's cache notices a changed override, and a changed resolver only through its toJSON", () => {
  const project = new Project({
    name: 'cache',
    files: {
      ...Object.fromEntries(['a', 'b', 'c'].map((id) => [`${id}.ts`, named(id)])),
      'all.test.ts': `
        import { name as overridden } from './a';
        import { name as resolved } from './a'; // @inject
        test(overridden() + resolved(), () => expect(resolved).toBeDefined());`,
    },
  });
  const namesWith = (override, answer, extra = '') => {
    project.write({
      'babel.config.js': `
        const resolver = () => './${answer}';
        ${extra}
        module.exports = {
          presets: ${JSON.stringify(PRESETS)},
          plugins: [['syringe/babel', { overrides: { './a': './${override}' }, resolver }]],
        };`,
    });
    return Object.keys(project.jest({ babel: null }).tests).join();
  };
  const keyed = 'resolver.toJSON = () => resolver.toString();';
  try {
    expect([namesWith('b', 'b'), namesWith('b', 'c'), namesWith('c', 'c')]).toEqual(['bb', 'bb', 'cc']);
    expect([namesWith('c', 'b', keyed), namesWith('c', 'c', keyed)]).toEqual(['cb', 'cc']);
  } finally {
    project.remove();
  }
});

describe.each(['before', 'after'])("with Jest's hoisting listed %s the plugin", (order) => {
  const listed = [require.resolve('babel-plugin-jest-hoist'), require.resolve('syringe/babel')];
  const plugins = order === 'before' ? listed : listed.toReversed();
  const using = (name) =>
    `import { ${name} } from './a';\njest.mock('./b', () => ({ run: () => ${name}() }));`;

  test('a factory may use an import whose name starts with mock', () => {
    const code = compile(using('mockSend'), { plugins });
    const order = [];
    const load = (specifier) => {
      order.push(specifier);
      return { mockSend: () => 'sent', jest: { mock: (_, factory) => order.push(factory()) } };
    };
    new Function('require', code)(load);
    expect(order).toEqual(['@jest/globals', { run: expect.any(Function) }, './a']);
    expect(order[1].run()).toBe('sent');
  });

  test('a factory that uses another import is still refused', () => {
    expect(refusal(using('send'), { plugins })).toContain('Invalid variable access: send');
  });
});
