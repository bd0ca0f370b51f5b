const path = require('node:path');
const { expectPassed } = require('../support/project');
const { IN_ORDER, runVitest } = require('../support/vitest');

const esm = (name, code, manifest) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ type: 'module', main: 'index.js', ...manifest }),
  [`node_modules/${name}/index.js`]: code,
});
const PACKAGES = {
  // It numbers the worker that it loads in.
  ...esm(
    'client',
    `import fs from 'node:fs';
    fs.appendFileSync('workers.txt', 'x');
    export const state = { leaks: 0, worker: fs.readFileSync('workers.txt').length };
    export default { get: () => 'real' };`,
  ),
  ...esm('words', "export const word = () => 'real';"),
  ...esm(
    'inlined',
    `import { state } from 'client'; import { word } from 'words';
    export const loads = (state.loads = (state.loads ?? 0) + 1); export const greet = () => word();`,
  ),
};
const NUMBERED = "import { state } from 'client'; console.log(`worker ${state.worker};`);";
const it = (body = '') => `test('it', async () => { ${body} });`;

/** Runs some test files in turn. `workers` has the number of each one's worker, and `failed` the places that failed. */
function share(tests, { files, test, shareWorkers = true, ...settings } = {}) {
  const named = tests.map((code, index) => [`${String(index).padStart(2, 0)}.test.jsx`, NUMBERED + code]);
  const run = runVitest({
    plugins: [IN_ORDER],
    ...settings,
    files: { ...PACKAGES, ...files, ...Object.fromEntries(named) },
    config: { oxc: { jsx: { runtime: 'automatic' } } },
    syringe: { shareWorkers },
    test: { server: { deps: { inline: [/* the one that a vi.mock can reach */ 'inlined'] } }, ...test },
  });
  const failed = run.results.testResults.filter(({ status }) => status === 'failed');
  return {
    ...run,
    workers: Array.from(run.output.matchAll(/^worker (\d+);/gm), ([, number]) => number).join(''),
    failed: failed.map(({ name }) => parseInt(path.basename(name))),
  };
}

describe('each file starts as it would alone', () => {
  const CLEAN = "import { testCleanStart } from './clean'; testCleanStart();";
  const MOCKS = `import { leave } from './leave'; import { greet } from 'inlined';
    vi.mock('words', () => ({ word: () => 'fake' })); vi.mock('./counter');`;
  const leaving = [
    MOCKS + it("expect(greet()).toBe('fake'); leave();"),
    MOCKS + it("leave(); throw new Error('fails');"),
    `${MOCKS} leave(); throw new Error('fails to load');`,
    `${MOCKS} test('it', () => new Promise(leave), 20);`,
  ];

  test.each([
    ['node', 'forks'],
    ['jsdom', 'forks'],
    ['happy-dom', 'threads'],
  ])('in %s and %s, after one that passes, fails, fails to load or times out', (environment, pool) => {
    const run = share([CLEAN, ...leaving.flatMap((code) => [code, CLEAN])], {
      copy: path.join(__dirname, 'fixtures/leftovers'),
      test: { environment, pool, setupFiles: ['./set-up.js'], env: { GIVEN: 'yes' } },
    });
    if (run.failed.join() !== '3,5,7') throw new Error(run.output);
    expect(run.output).toMatch(/Error: fails to load[^]*Error: fails\n[^]*Test timed out/);
    expect(run.output).not.toContain('Unhandled');
    // Only the test that may still be running costs a worker.
    expect(run.workers).toBe('111111112');
  });

  test("with Testing Library's clean-up, React's first id and the matchers of a package", () => {
    const component = `import { useEffect, useId } from 'react';
      const Field = () => { useEffect(() => () => void state.leaks--, []); state.leaks++; return <p>{useId()}</p>; };
      afterEach(() => expect(document.body.textContent).not.toBe(''));
      test.each([0, 1])('renders %i', (id) => {
        expect(state.leaks).toBe(0);
        render(<Field />);
        expect(screen.getByRole('paragraph').textContent).toBeId(id);
      });`;
    const direct = `import { render, screen } from '@testing-library/react'; import 'matchers'; ${component}`;
    const run = share([it(), direct, direct, `import { render, screen } from 'kit'; ${component}`], {
      files: {
        ...esm(
          'matchers',
          'expect.extend({ toBeId: (text, id) => ({ pass: text === `_r_${id}_`, message: () => text }) });',
        ),
        ...esm('kit', "export * from '@testing-library/react'; import 'matchers';", {
          peerDependencies: { '@testing-library/react': '*' },
        }),
      },
      test: { environment: 'jsdom' },
    });
    expectPassed(run, 7);
    expect(run.workers).toBe('1111');
  });

  test('with the hooks of the packages that it uses, and of no others', () => {
    const hooking = (name) => `beforeEach(({ task }) => void (task.meta.hooks ??= []).push('${name}'));`;
    const wanting = (head, ...hooks) =>
      `${head}; test('it', ({ task }) => expect(task.meta.hooks ?? []).toEqual(${JSON.stringify(hooks)}));`;
    const kit = (name) => esm(name, "import 'events-of-user';", { dependencies: { 'events-of-user': '*' } });
    const tests = [
      wanting("import 'kit'", 'user'),
      wanting("import 'other-kit'", 'user'),
      wanting("import 'events-of-user'; import 'kit'", 'user'),
      wanting("import 'render'", 'render'),
      wanting("require('render')", 'render'),
      wanting("import 'render/pure.js'"),
      wanting("import 'inlined'", 'inlined'),
      wanting("import 'inlined'; vi.mock('words')", 'inlined'),
      wanting("import 'words'"),
    ];
    const run = share([...tests, ...tests], {
      files: {
        ...kit('kit'),
        ...kit('other-kit'),
        ...esm('events-of-user', "import './clipboard.js';"),
        'node_modules/events-of-user/clipboard.js': hooking('user'),
        'node_modules/render/index.js': `require('./pure.js'); ${hooking('render')}`,
        'node_modules/render/pure.js': '',
        ...esm('inlined', "import './hooks.js';"),
        'node_modules/inlined/hooks.js': `import 'words'; ${hooking('inlined')}`,
      },
    });
    expectPassed(run, 18);
    expect(run.workers).toMatch(/^1+$/);
  });

  test('with the first settings of Testing Library and Vue Test Utils', () => {
    const configuring = `import { configure, getConfig } from '@testing-library/react';
      import { config, enableAutoUnmount } from '@vue/test-utils';
      enableAutoUnmount(afterEach);
      ${it(`expect(getConfig().testIdAttribute).toBe('data-testid');
        // What React's library has set as it loaded stays.
        expect(String(getConfig().eventWrapper)).toMatch(/act/);
        expect(config).toEqual({ global: { plugins: [], stubs: { transition: true } } });
        configure({ testIdAttribute: 'id' });
        config.global.plugins.push({});
        config.global.stubs = {};`)}`;
    const run = share([configuring, configuring], {
      files: {
        'node_modules/@vue/test-utils/package.json': '{ "main": "dist/vue-test-utils.cjs.js" }',
        'node_modules/@vue/test-utils/dist/vue-test-utils.cjs.js': `let isEnabled = false;
          exports.config = { global: { plugins: [], stubs: { transition: true } } };
          exports.enableAutoUnmount = () => { if (isEnabled) throw new Error('more than once'); isEnabled = true; };
          exports.disableAutoUnmount = () => { isEnabled = false; };`,
      },
      test: { environment: 'happy-dom' },
    });
    expectPassed(run, 2);
    expect(run.workers).toBe('11');
  });

  test("with Svelte's events, after one that leaves a component mounted", () => {
    const clicking = `import { mount } from 'delegating';
      ${it('const onclick = vi.fn(); mount(onclick).click(); expect(onclick).toHaveBeenCalledOnce();')}`;
    const run = share([clicking, clicking], {
      files: esm(
        'delegating',
        `let mounted = 0;
        function handle_event_propagation({ target }) { target.delegated(); }
        export function mount(delegated) {
          if (mounted++ === 0) document.body.addEventListener('click', handle_event_propagation);
          return document.body.appendChild(Object.assign(document.createElement('button'), { delegated }));
        }`,
      ),
      test: { environment: 'happy-dom' },
    });
    expectPassed(run, 2);
    expect(run.workers).toBe('11');
  });

  test('with its own factory for a module, and fixtures of its own', () => {
    const mocking = (mock, wanted) =>
      `import { word } from 'words'; vi.mock('words'${mock}); ${it(`expect(word()).toBe(${wanted});`)}`;
    const fixture = `test.extend('open', { scope: 'worker' }, ({}, { onCleanup }) => {
        onCleanup(() => void state.leaks--);
        return ++state.leaks;
      })('it', ({ open }) => expect(open).toBe(1));`;
    const run = share([
      mocking(', () => ({ word: () => 1 })', 1),
      mocking('', undefined),
      mocking(', () => ({ word: () => 2 })', 2),
      mocking(', { spy: true }', "'real'"),
      fixture,
      fixture,
    ]);
    expectPassed(run, 6);
    expect(run.workers).toBe('111111');
  });
});

test('an inlined package loads again only around a mock of what it imports', () => {
  const using = (count, word, head = '') =>
    `import { greet, loads } from 'inlined'; ${head} ${it(`expect([loads, greet()]).toEqual([${count}, '${word}']);`)}`;
  const bySyringe = `import { intercept } from 'syringe'; import { word } from 'words'; intercept(word, { returns: 'own' });`;
  const run = share([
    using(1, 'real'),
    it(),
    using(1, 'real'),
    using(1, 'own', bySyringe),
    using(2, 'fake', "vi.mock('words', () => ({ word: () => 'fake' }));"),
    using(3, 'real'),
    using(3, 'real'),
  ]);
  expectPassed(run, 7);
});

test('a worker that cannot be cleaned is replaced', () => {
  const spoilers = [
    "(await import('node:net')).createServer().listen(0, '127.0.0.1');",
    "(await import('node:timers/promises')).setTimeout(60_000);",
    'const again = () => setImmediate(again); again();',
    'const again = () => requestAnimationFrame(again); again();',
    "customElements.define('x-left', class extends HTMLElement {});",
    'Object.freeze(Math);',
    "vi.useFakeTimers(); await import('words');",
  ];
  const run = share([...spoilers.map(it), it(), it()], {
    test: { environment: 'happy-dom', pool: 'threads' },
  });
  expectPassed(run, 9);
  expect(run.workers).toBe('123456788');
});

test.each([
  [2, "globalThis[Symbol.for('fetch')] = interceptor", 'APPLIED'],
  [
    3,
    "(globalThis.__MSW_INTERCEPTORS_REGISTRY ??= new Map()).set(Symbol.for('fetch'), interceptor)",
    'ACTIVE',
  ],
])('a worker is replaced if an interceptor like those of MSW %i is not as it was', (_, register, on) => {
  const server = `const interceptor = {};
    export const listen = () => { ${register}; interceptor.readyState = '${on}'; };
    export const close = () => { interceptor.readyState = 'DISPOSED'; };`;
  const using = (name, body) => `import { close, listen } from '${name}'; ${it(body)}`;
  const run = share(
    [
      using('manual', 'listen(); close();'),
      using('manual', 'listen();'),
      using('auto'),
      using('auto', 'close();'),
      it(),
    ],
    { files: { ...esm('manual', server), ...esm('auto', `${server} listen();`) } },
  );
  expectPassed(run, 5);
  expect(run.workers).toBe('11223');
});

test('a socket that is destroyed costs no worker, even if a mock has kept its handle', () => {
  const opening = `const socket = new (await import('node:net')).Socket();
    socket.connect({ host: 'mocked', port: 1, lookup() {} });
    socket._handle.close = () => {};`;
  const run = share([it(`${opening} socket.destroy();`), it(opening), it()]);
  expectPassed(run, 3);
  expect(run.workers).toBe('112');
});

test('a worker is replaced before its heap is full', () => {
  const hoarding = it('(state.hoard ??= []).push(new Array(4_000_000).fill(1));');
  const run = share(Array(9).fill(hoarding), { test: { execArgv: ['--max-old-space-size=250'] } });
  expectPassed(run, 9);
  expect(run.workers).toMatch(/^11+2/);
});

test('a worker that dies takes only its own file with it', () => {
  const run = share([it(), it("process.kill(process.pid, 'SIGKILL');"), it(), it()]);
  expect(run.output).toContain('exited unexpectedly');
  expect(run.output).not.toContain('close timed out');
  expect(run.results.numPassedTests).toBe(3);
  expect(run.workers).toMatch(/^11?22$/);
});

test('Vitest still catches a stray error and process.exit, after a file that listened for such errors', () => {
  const run = share([
    it("process.on('unhandledRejection', () => {});"),
    it("Promise.reject(new Error('stray')); await new Promise((resolve) => setTimeout(resolve, 10));"),
    it("expect(() => process.exit(3)).toThrow('process.exit unexpectedly called');"),
  ]);
  expect(run.output).toMatch(/Unhandled Rejection[^]*Error: stray[^]*originated in "01.test.jsx"/);
  expect([run.results.numPassedTests, run.workers]).toEqual([3, '111']);
});

test('a failure says how to tell whether sharing is the cause, and the remedy works', () => {
  const tests = Array(2).fill(it('expect(++state.leaks).toBe(1);'));
  const { text } = share(tests).tests.it;
  expect(text).toContain('shared its worker with 1 earlier file.');
  expect(text).toContain('run it alone: npx vitest run "01.test.jsx"');
  expectPassed(share(tests, { args: ['01.test.jsx'] }), 1);

  const shareWorkers = { except: JSON.parse(/except: (\[.*?\])/.exec(text)[1]) };
  const run = share([...tests, it()], { shareWorkers });
  expectPassed(run, 3);
  expect(run.workers).toBe('121');
});

test('files of different environments, in any order, share a worker with their own kind', () => {
  const inPage = `/** @vitest-${'environment'} happy-dom */ ${it('expect(document.body).toBeDefined();')}`;
  const inNode = it("expect(typeof document).toBe('undefined');");
  const run = share([inPage, inNode, inPage, inNode]);
  expectPassed(run, 4);
  expect(run.workers).toBe('1212');
});

test('each of several workers serves many files, and has its environment torn down', () => {
  const run = share(Array(8).fill(it()), {
    files: {
      'own.js': `import fs from 'node:fs'; export default { name: 'own', viteEnvironment: 'ssr',
        setup: () => ({ teardown() { fs.writeSync(1, 'torn down;'); } }) };`,
    },
    test: { maxWorkers: 2, environment: './own.js' },
  });
  expect(run.results.numPassedTests).toBe(8);
  expect(Math.max(...run.workers)).toBe(2);
  expect(run.output.match(/torn down;/g)).toHaveLength(2);
});

test('a shard runs its own files', () => {
  const run = share(Array(6).fill(it()), { args: ['--shard=2/2'], plugins: [] });
  expectPassed(run, 3);
  expect(run.workers).toBe('111');
});

test('a pool that cannot be shared says so, and runs as before', () => {
  const run = share([it()], { test: { pool: 'vmThreads' } });
  expectPassed(run, 1);
  expect(run.output).toContain('shareWorkers has no effect in the pool "vmThreads"');
});

test('NODE_DEBUG names each kind of thing that a file has left open, once', () => {
  const serve = "(await import('node:net')).createServer().listen(0, '127.0.0.1');";
  process.env.NODE_DEBUG = 'syringe';
  try {
    expect(share([it(serve + serve)]).output).toMatch(/00\.test\.jsx is replaced.*open \(TCPServerWrap\)/);
  } finally {
    delete process.env.NODE_DEBUG;
  }
});
