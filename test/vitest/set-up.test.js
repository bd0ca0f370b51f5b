const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { expectPassed, Project, ROOT } = require('../support/project');
const { MAJOR, runVitest, vitestIn, watchIn } = require('../support/vitest');
const { withApp } = require('./app');

const MOCKING =
  "test('it', () => { intercept(Mailer.send, { returns: 'fake' }); expect(signUp()).toBe('fake'); });";
const files = withApp({ 'a.test.js': MOCKING });

let project;
beforeEach(() => void (project = new Project({ files })));
afterEach(() => project.remove());

/** What an ES module prints, in the project. */
function printed(script) {
  const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd: project.root,
    encoding: 'utf8',
  });
  return stdout + stderr;
}

describe('one clear error at start-up', () => {
  const { syringe } = require('syringe/vitest');

  test.each([
    [{ isolateJestMocks: true }, 'isolateJestMocks is for Jest alone'],
    [
      { strikt: true },
      'syringe() has no option "strikt". Its options are: strict, maxCalls, failOnWarnings, ignoreWarnings, plugin, shareWorkers.',
    ],
    [{ strict: 1 }, 'The "strict" option of syringe() must be true or false, but it is 1.'],
    [{ maxCalls: 0 }, 'must be a whole number above 0'],
    [{ plugin: { imports: 'some' } }, 'The "imports" option of syringe/babel must be'],
    [{ shareWorkers: ['a.test.js'] }, "must be true, false or an object like { except: ['src/legacy/**'] }"],
    [{ shareWorkers: { except: 'a.test.js' } }, 'The "shareWorkers" option of syringe() must be'],
    [null, 'syringe() takes options like { strict: true }, but it got null.'],
  ])('for the options %j', (options, words) => expect(() => syringe(options)).toThrow(words));

  test.each([
    ['3.2.4', {}, 'Syringe works with Vitest 4.1 and 5, but this is Vitest 3.2.4.'],
    ['4.0.18', {}, 'but this is Vitest 4.0.18.'],
    ['6.0.0', {}, 'but this is Vitest 6.0.0.'],
    ['4.1.0', { browser: { enabled: true } }, 'cannot run in the browser mode of the project "web"'],
  ])('for Vitest %s with %j', (version, config, words) => {
    const context = { vitest: { version }, project: { name: 'web', config } };
    expect(() => syringe().configureVitest(context)).toThrow(words);
  });

  test('for a run without Vite', () => {
    const run = vitestIn(project, { test: { experimental: { viteModuleRunner: false } } });
    expect(run.output).toMatch(/Startup Error[^]*viteModuleRunner: false[^]*Remove that option/);
  });

  test('for a Vitest that lacks a private part', () => {
    project.write({
      'older.js': `export default { name: 'older', viteEnvironment: 'ssr', setup() {
        const define = Object.defineProperty;
        Object.defineProperty = (holder, key, descriptor) => {
          if (key === '__vitest_mocker__') descriptor = { value: {} };
          return define(holder, key, descriptor);
        };
        return { teardown() {} };
      } };`,
    });
    const run = vitestIn(project, { test: { environment: './older.js' } });
    expect(run.status).toBe(1);
    expect(run.output).toContain(
      'Syringe relies on __vitest_mocker__.moduleRunner, a part of Vitest that is missing',
    );
  });

  test('for a project without the plugin', () => {
    expect(vitestIn(project, { syringe: null }).tests.it.text).toContain('plugins: [syringe()]');
  });
});

test("the user's runner, projects, aliases and plugin options hold", () => {
  project.write({
    'runner.js': `import { TestRunner } from 'vitest';
      export default class extends TestRunner {
        async runTask(test) { globalThis.runner = 'mine'; await TestRunner.getTestFn(test)(); }
      }`,
    'swapped.js': "export const name = 'swapped';",
    'original.js': "export const name = 'original';",
    'barrel/index.js': "export * from '@/mailer'; export { load } from '@/loader';",
    'loader.js': 'export async function load() {}',
    ...withApp({
      'b.test.js': `import { name } from './original'; ${MOCKING}
        test('all', () => expect([runner, name]).toEqual(['mine', 'swapped']));`,
      'c.test.js': `import * as Barrel from '@/barrel'; mock(Barrel, { load: false });
        test('names', () => expect(Object.keys(Barrel)).toContain('sendAll'));
        test('kinds', () => expect(Barrel.load()).toBeInstanceOf(Promise));`,
    }),
  });
  const run = vitestIn(project, {
    syringe: { plugin: { inject: ['./original'], overrides: { './original': './swapped' } } },
    config: { resolve: { alias: { '@': project.root } } },
    test: {
      projects: [
        { extends: true, test: { name: 'own', include: ['b.test.js'], runner: './runner.js' } },
        {
          extends: true,
          test: { name: 'inlined', include: ['[ac].test.js'], server: { deps: { inline: true } } },
        },
      ],
    },
  });
  expectPassed(run, 5);
});

test('the engine starts wherever a file first imports syringe, and not before', () => {
  const mocking = (syringe) =>
    `const { intercept } = await ${syringe}; intercept(send, { returns: 'fake' });`;
  const head = "import { send } from './mailer'; import { signUp } from './sign-up';";
  project.write({
    'helper.js': "export * from 'syringe';",
    'a.test.js': `${head} test('never', () => expect(Object.keys(require.cache).join()).not.toContain('engine'));`,
    'b.test.js': `${head} describe('in a block', async () => {
        ${mocking("import('./helper')")} test('inside', () => expect(signUp()).toBe('fake'));
      });
      test('outside', () => expect(signUp()).toBe('real'));`,
    'c.test.js': `${head} describe('in a test', () => {
        test('first', async () => { ${mocking("import('./helper')")} expect(signUp()).toBe('fake'); });
        test('next', () => expect(signUp()).toBe('real'));
      });`,
    'd.test.js': `${head} test.concurrent.each(['a', 'b'])('%s', async (returns) => {
        (await import('syringe')).intercept(send, { returns });
        await new Promise((resolve) => setTimeout(resolve, 20));
        expect(signUp()).toBe(returns);
      });`,
  });
  expectPassed(vitestIn(project, { test: { pool: 'threads' } }), 7);
});

test('a package that Vitest inlines meets mocks of its imports', () => {
  project.write({
    'node_modules/reports/package.json': '{ "type": "module", "main": "index.js" }',
    'node_modules/reports/index.js':
      "import { hostname } from 'node:os'; export const report = () => hostname();",
    ...withApp({
      'a.test.js': `import { report } from 'reports'; import { hostname } from 'node:os';
        test('it', () => { intercept(hostname, { returns: 'fake' }); expect(report()).toBe('fake'); });`,
    }),
  });
  expectPassed(vitestIn(project, { test: { server: { deps: { inline: ['reports'] } } } }), 1);
});

test("Vitest's cache on disk follows the options, and what an unloaded module re-exports", () => {
  const cache = { fsModuleCache: true, fsModuleCachePath: '.cache' };
  const test = MAJOR === 4 ? { experimental: cache } : cache;
  const names = (name) => `import * as Barrel from './barrel'; mock(Barrel, { load: false });
    test('names', () => expect(Object.keys(Barrel)).toContain(process.env.NAME ?? '${name}'));`;
  project.write({ 'barrel.js': "export * from './mailer';", ...withApp({ 'b.test.js': names('send') }) });
  expectPassed(vitestIn(project, { test }), 2);
  expect(fs.readdirSync(path.join(project.root, '.cache')).length).toBeGreaterThan(2);

  project.write({ 'barrel.js': "export * from './kept';" });
  const renamed = { ...test, env: { NAME: 'call' } };
  expectPassed(vitestIn(project, { test: renamed }), 2);
  const marked = vitestIn(project, {
    test: renamed,
    syringe: { plugin: { imports: 'marked' } },
    args: ['a.test'],
  });
  expect(marked.tests.it.text).toContain("expected 'real' to be 'fake'");
});

test("Syringe's own cache is used, and follows the source, the options and where an import leads", () => {
  project.write({
    'sign-up.js': "import { send } from './via'; export const signUp = () => send();",
    'via/index.js': "export * from '../mailer';",
  });
  expectPassed(vitestIn(project), 1);
  const entries = () => {
    const folder = path.join(project.root, 'node_modules/.vite');
    const files = fs.readdirSync(folder, { recursive: true }).filter((name) => /syringe.+json$/.test(name));
    return files.map((name) => fs.statSync(path.join(folder, name)).mtimeMs);
  };
  const first = entries();
  expect(first).toHaveLength(4);
  expectPassed(vitestIn(project), 1);
  expect(entries()).toEqual(first);

  // The same specifier now means another file, which the test mocks in place of the mailer.
  project.write({
    'via.js': "export const send = () => 'other';",
    'a.test.js': `import { mock } from 'syringe'; import * as Via from './via'; import { signUp } from './sign-up';
      test('it', () => { mock(Via); expect(signUp()).toBeUndefined(); });`,
  });
  expectPassed(vitestIn(project), 1);
  expect(vitestIn(project, { syringe: { plugin: { imports: 'marked' } } }).status).toBe(1);
});

test.each([{}, { shareWorkers: true }])(
  'watch mode runs a file again when its subject or an unloaded module changes: %j',
  async (syringe) => {
    project.write({
      'db.js': 'export const find = () => {};',
      ...withApp({
        'b.test.js': `import * as Db from './db'; mock(Db, { load: false });
        test('names', () => console.log('names:', Object.keys(Db).join()));`,
      }),
    });
    const watcher = watchIn(project, { syringe });
    try {
      await watcher.prints('Waiting for file changes');
      project.write({ 'db.js': 'export const save = () => {};' });
      await watcher.prints('names: save');
      await watcher.prints('Waiting for file changes');
      project.write({
        'sign-up.js': "import { send } from './mailer'; export const signUp = () => `${send()}!`;",
      });
      await watcher.prints("expected 'fake!' to be 'fake'");
    } finally {
      await watcher.stop();
    }
  },
  120_000,
);

test("outside Vitest it does nothing: in a build, or in Vite's own server", () => {
  const output = printed(`
    import { build, createServer } from 'vite';
    import { syringe } from 'syringe/vitest';
    const config = () => ({ configFile: false, logLevel: 'silent', plugins: [syringe()] });
    const [built] = await build({ ...config(), build: { write: false, minify: false, lib: { entry: 'sign-up.js', formats: ['es'] } } });
    const server = await createServer({ ...config(), server: { middlewareMode: true, ws: false } });
    console.log(built.output[0].code, (await server.transformRequest('/sign-up.js')).code);
    await server.close();`);
  expect(output.match(/send\(to\)/g).length).toBeGreaterThanOrEqual(2);
  expect(output).not.toContain('syringe');
});

test('the example passes', () => {
  expectPassed(runVitest({ copy: path.join(ROOT, 'examples/vitest'), ownConfig: true }));
});

test('with load: false, a fake takes the place of a single-file component', () => {
  const faking = (statements) => `import { mock } from 'syringe'; ${statements}
    import { children } from './page';
    test('it', () => expect([typeof children[0], children[0].props, children[0].render()]).toEqual(['object', undefined, 'fake']));`;
  const run = runVitest({
    files: {
      'child.vue': '<template><i>real</i></template>',
      'page.js': "import Child from './child.vue'; export const children = [Child];",
      'default.test.js': faking(
        "import Child from './child.vue'; mock(Child, { load: false, with: { render: () => 'fake' } });",
      ),
      'namespace.test.js': faking(
        "import * as Child from './child.vue'; mock(Child, { load: false, with: { default: { render: () => 'fake' } } });",
      ),
    },
  });
  expectPassed(run, 2);
});
