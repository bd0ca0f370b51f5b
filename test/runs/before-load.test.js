const { stripVTControlCharacters } = require('node:util');
const { expectPassed, runJest } = require('../support/project');

const IMPORTS = "import { beforeLoad, intercept, mock, override, wasCalled } from 'syringe';";
const PASSES = "test('passes', () => {});";
const NEVER = "throw new Error('The real one ran.');";

const SHARED = {
  'db.ts': `${NEVER} export const TABLE = 't'; export function query() {}`,
  'http.ts': "export function create() { return 'real'; }",
  'api.ts': "import { create } from './http'; export const client = create();",
  'reads-table.ts': "import { TABLE } from './db'; export const sql = `FROM ${TABLE}`;",
  'keeps-table.ts': "import { TABLE } from './db'; export const kept = [TABLE];",
  'driver-version.ts': "import { VERSION } from 'driver'; export const version = () => `v${VERSION}`;",
  'logo.svg': '<svg/>',
  'settings.json': '{ "port": 1, "host": "real" }',
  'node_modules/driver/package.json': JSON.stringify({
    exports: { import: './index.mjs', require: './index.js' },
  }),
  'node_modules/driver/index.js': `${NEVER} module.exports = build();`,
  'node_modules/driver/index.mjs': `${NEVER} export const Pool = 1, VERSION = 1; export default {};`,
  'node_modules/orm/index.js': "const { Pool } = require('driver'); exports.run = () => new Pool().query();",
  'node_modules/fetcher/index.js': `${NEVER} module.exports = () => {};`,
  '__mocks__/fetcher.js': NEVER,
  'node_modules/asker/index.js': `${NEVER} exports.__esModule = true; exports.default = () => {};`,
  '__mocks__/asker.ts': "export default () => 'answer';",
  'asks.ts': "import ask from 'asker'; export const answer = ask('question');",
};

/** Test files that pass. */
const GOOD = {
  'package.test.ts': `${IMPORTS}
    import driver, { Pool } from 'driver';
    import orm from 'orm';
    import { version } from './driver-version';
    mock(driver, { load: false });
    test('an uncompiled package gets the stubs, which a default and a named import share', () => {
      intercept(Pool.prototype, 'query', { returns: 'stubbed' });
      expect([orm.run(), new driver.Pool().query()]).toEqual(['stubbed', 'stubbed']);
      override(driver, 'VERSION', 2);
      expect(version()).toBe('v2');
    });`,
  'function.test.ts': `${IMPORTS}
    import { jest } from '@jest/globals';
    import fetcher from 'fetcher';
    mock(fetcher, { load: false, with: Object.assign(jest.fn(() => 'fake'), { get: () => 'got' }) });
    test('a module may be a function, and the fake beats a __mocks__ file and outlasts a reset', async () => {
      jest.resetModules();
      const again = (await import('fetcher')).default;
      expect([again('/a'), again.get()]).toEqual(['fake', 'got']);
      wasCalled(fetcher, ['/a']).once();
    });`,
  'mock-file.test.ts': `${IMPORTS}
    import * as Asker from 'asker';
    import { answer } from './asks';
    import * as FakeAsker from './__mocks__/asker';
    mock(Asker, { load: false, with: FakeAsker });
    test("a package's own __mocks__ file can be its fake", () => {
      expect(answer).toBe('answer');
      wasCalled(Asker.default, ['question']).inSetUp().once();
    });`,
  'default-function.test.ts': `${IMPORTS}
    import * as Asker from 'asker';
    import { answer } from './asks';
    mock(Asker, { load: false, with: () => 'function' });
    test('a fake that is a function is the default export too', () => expect(answer).toBe('function'));`,
  'assets.test.ts': `${IMPORTS}
    import logo from './logo.svg';
    import settings from './settings.json';
    mock(logo, { load: false, with: 'logo.svg' });
    mock(settings, { load: false, with: { port: 2 } });
    test('the fake of a file that is no code is its value', async () => {
      expect([logo, settings]).toEqual(['logo.svg', { port: 2 }]);
      expect((await import('./logo.svg')).default).toBe('logo.svg');
    });`,
  'order.test.ts': `${IMPORTS}
    import * as Kept from './keeps-table';
    import * as Db from './db';
    export const seen = beforeLoad(() => []);
    beforeLoad(setUp);
    function setUp() { seen.push(Kept.kept.length); }
    mock(Db, { load: false });
    test('a module is kept from loading also for a set-up that is written above', () => expect(seen).toEqual([1]));`,
  'from-setup.test.ts': `${IMPORTS}
    import { region, zone } from './cloud';
    import * as Cloud from './cloud';
    import { where } from './uses-cloud';
    test('setup files unload modules and run set-ups', () => {
      intercept(Cloud, 'zone', { returns: 'b' });
      expect([where(), process.env.STAGE]).toEqual(['eu-b', 'test']);
      override(Cloud, 'region', 'us');
      expect(where()).toBe('us-b');
      wasCalled(zone).twice();
    });`,
  'cloud.ts': `${NEVER} export const region = ''; export function zone() {}`,
  'uses-cloud.ts':
    "import { region, zone } from './cloud'; export const where = () => `${region}-${zone()}`;",
  'first.setup.ts': `${IMPORTS} import * as Cloud from './cloud'; mock(Cloud, { load: false, with: { region: 'eu' } });`,
  'second.setup.ts': `${IMPORTS} beforeLoad(() => override(process.env, 'STAGE', 'test'));`,
};

const DB = "import * as Db from './db';";
const HTTP = "import * as Http from './http'; import './api';";

/** For each bad file: its line 2, what its failure says, and the text that the code frame points at. */
const BAD = {
  'beforeLoad in a block': [
    "describe('a', () => { beforeLoad(() => {}); });",
    'must be a top-level statement',
    'beforeLoad(',
  ],
  'beforeLoad under a condition': [
    'if (Date.now()) beforeLoad(() => {});',
    'must be a top-level statement',
    'beforeLoad(',
  ],
  'beforeLoad passed on': ['[() => {}].forEach(beforeLoad);', 'plugin did not see it here'],
  'an async callback': ['beforeLoad(async () => {});', 'cannot be async', 'async'],
  'a callback that gives a promise': [
    'beforeLoad(() => Promise.reject(new Error()));',
    'or return a promise',
  ],
  'no callback': ['beforeLoad(7);', 'takes a function, but it got 7'],
  'a variable read at once': [
    'const url = 1; beforeLoad(() => [url]);',
    '"url" is used before it has a value',
    'url]',
  ],
  'an exported variable read at once': [
    'export const url = 1; beforeLoad(() => [url]);',
    '"url" is used before',
    'url]',
  ],
  'a variable set at once': ['let url; beforeLoad(() => { url = 1; });', '"url" is used before', 'url = 1'],
  'a later result': [
    'beforeLoad(() => [late]); const late = beforeLoad(() => 1);',
    '"late" is used before',
    'late]',
  ],
  'a variable that a helper reads': [
    'const url = 1; function get() { return url; } beforeLoad(() => get());',
    '"url" is used before',
    'url;',
  ],
  'a class in a fake': [
    `${DB} class Fake {} mock(Db, { load: false, with: { Fake: [Fake] } });`,
    '"Fake" is used before',
    'Fake]',
  ],
  'a variable read while loading': [
    `${HTTP} const client = {}; beforeLoad(() => intercept(Http, 'create', () => client));`,
    '"client" is used before it has a value: this function was called while',
  ],
  'a variable set while loading': [
    `${HTTP} let seen; beforeLoad(() => intercept(Http, 'create', () => { seen = 1; }));`,
    '"seen" is used before',
  ],
  'load: false in a test': [
    `${DB} test('a', () => mock(Db, { load: false }));`,
    'must be a top-level statement, or',
    'mock(',
  ],
  'load: false under a condition': [
    `${DB} beforeLoad(() => { if (Date.now()) mock(Db, { load: false }); });`,
    'directly inside beforeLoad',
    'mock(',
  ],
  'load: false in a variable': [
    `${HTTP} const options = { load: false }; mock(Http, options);`,
    'plugin did not see it here',
  ],
  'a target that is no import': [
    'mock(console, { load: false });',
    'must be an import of a literal path',
    'console',
  ],
  'a target that is one export': [
    "import { query } from './db'; mock(query, { load: false });",
    `"query" is only a part of './db'`,
    'query,',
  ],
  'a path that does not resolve': [
    "import * as Typo from './bd'; mock(Typo, { load: false });",
    "Cannot find the module './bd'",
  ],
  noAutoMock: [`${DB} mock(Db, { load: false, noAutoMock: true });`, '"noAutoMock" needs the real module'],
  'a fake that is no module': [
    `${DB} mock(Db, { load: false, with: 7 });`,
    'must be another object, with its exports',
  ],
  'too few calls while loading': [
    `${HTTP} beforeLoad(() => intercept(Http, 'create', { returns: 1, times: 2 }));`,
    'had answered 1 when the file had loaded',
  ],
  'a callback that throws': [
    "beforeLoad(() => { intercept(URL, 'canParse', { returns: 7 }); throw new Error('Broken'); });",
    'Broken',
  ],
};

/** The same for faults that lie in another file. */
const BAD_ELSEWHERE = {
  'beforeLoad in a helper': [
    "import './helper';",
    'is in helper.ts, which is neither the test file nor a setup file',
  ],
  'beforeLoad through a helper': [
    "import { early } from './passes-on'; early(() => {});",
    'plugin did not see it here',
  ],
  'a stub used as data while loading': [
    `${DB} import './reads-table'; mock(Db, { load: false });`,
    'db.TABLE is used as data, but db.ts was never loaded',
  ],
};

const WARNED = {
  'late-fake.test.ts': `${IMPORTS} ${DB} import * as Kept from './keeps-table';
    beforeLoad(() => Kept.kept);
    mock(Db, { load: false, with: { TABLE: 'late' } }); ${PASSES}`,
  'loaded.test.ts': `${IMPORTS} import * as Early from './early';
    mock(Early, { load: false }); ${PASSES}`,
  'early.ts': 'export const early = 1;',
  'third.setup.ts': "import './early';",
};

const fileOf = (name) => `${name.replace(/\W+/g, '-')}.test.ts`;
const bad = Object.entries({ ...BAD, ...BAD_ELSEWHERE });
const files = {
  ...SHARED,
  ...GOOD,
  ...WARNED,
  'helper.ts': `${IMPORTS} beforeLoad(() => {});`,
  'passes-on.ts': "export { beforeLoad as early } from 'syringe';",
  'zz-last.test.ts':
    "test('nothing is left of a set-up that threw', () => expect(URL.canParse('a:')).toBe(true));",
  'by-name.cjs': `module.exports = class extends require('@jest/test-sequencer').default {
    sort(tests) { return tests.sort((a, b) => a.path.localeCompare(b.path)); }
  };`,
};
const config = {
  setupFiles: ['./first.setup.ts'],
  setupFilesAfterEnv: ['./second.setup.ts', './third.setup.ts'],
  testSequencer: './by-name.cjs',
};

// Bad input is tried under each compiler once, to keep the run short.
describe.each([
  ['babel-jest', 'CommonJS', bad],
  ['babel-jest', 'native ES modules', []],
  ['ts-jest', 'CommonJS', []],
  ['ts-jest', 'native ES modules', bad],
  ['@swc/jest', 'CommonJS', bad],
  ['@swc/jest', 'native ES modules', []],
])('under %s with %s', (name, format, faults) => {
  let run;
  const resultOf = (file) => run.results.testResults.find((each) => each.name.endsWith(file));
  const failureOf = (file) => stripVTControlCharacters(resultOf(file).message);

  beforeAll(() => {
    const compiler = name === 'babel-jest' ? undefined : name;
    const faulty = faults.map(([title, [line]]) => [fileOf(title), `${IMPORTS}\n${line}\n${PASSES}`]);
    run = runJest({
      name: 'before-load',
      files: { ...files, ...Object.fromEntries(faulty) },
      config,
      compiler,
      esm: format !== 'CommonJS',
    });
  });

  test.each([
    ...Object.keys({ ...GOOD, ...WARNED }).filter((file) => file.includes('.test.')),
    'zz-last.test.ts',
  ])('%s passes', (file) => {
    expect(failureOf(file)).toBe('');
    expect(resultOf(file).assertionResults.map(({ status }) => status)).toEqual(['passed']);
  });

  for (const [title, [line, words, place]] of faults) {
    test(`${title} fails its file`, () => {
      const failure = failureOf(fileOf(title));
      expect(resultOf(fileOf(title)).status).toBe('failed');
      expect(failure).toContain(words);
      if (title in BAD) expect(failure).toContain(`> 2 | ${line}`);
      if (place) expect(failure).toMatch(new RegExp(`\\| {${line.lastIndexOf(place) + 1}}\\^`));
    });
  }

  test('a fake or a load: false that comes too late draws a warning, and nothing else does', () => {
    expect(run.output.match(/Syringe: .*/g)).toEqual([
      expect.stringContaining('db.TABLE was read before its fake was given at late-fake.test.ts:3'),
      expect.stringContaining('early.ts had already loaded before load: false at loaded.test.ts:2'),
    ]);
  });
});

test.each([
  ['babel-jest', { babel: {} }],
  ['no compiler', { compiler: 'ts-jest', config: { transform: {} } }],
])('require() bindings work under %s, beside jest.mock and automock', (_, { config, ...settings }) => {
  const files = {
    'db.js': `${NEVER} exports.query = () => {};`,
    'clock.js': 'exports.now = () => 1;',
    'users.js': "const db = require('./db'); exports.all = [db.query(), require('./clock').now()];",
    'users.test.js': `
      jest.mock('./clock', () => ({ now: () => 2 }));
      jest.unmock('./users');
      const users = require('./users'), db = require('./db');
      const { mock } = require('syringe');
      mock(db, { load: false, with: { query: () => 'fake' } });
      test('passes', () => expect(users.all).toEqual(['fake', 2]));`,
  };
  const automock = {
    automock: true,
    unmockedModulePathPatterns: ['/entries/', '/packages/', '/node_modules/'],
  };
  expectPassed(runJest({ name: 'before-load', files, ...settings, config: { ...automock, ...config } }), 1);
});

test.each(['ts-jest for ES5', '@swc/jest for ES5'])('set-ups are moved under %s', (compiler) => {
  const chosen = { ...SHARED, ...GOOD };
  const setUpFiles = { setupFiles: config.setupFiles, setupFilesAfterEnv: ['./second.setup.ts'] };
  expectPassed(runJest({ name: 'before-load', files: chosen, config: setUpFiles, compiler }), 7);
});

test('without the environment, a set-up says what is missing', () => {
  const files = { ...SHARED, 'a.test.ts': `${IMPORTS} ${DB} mock(Db, { load: false }); ${PASSES}` };
  const run = runJest({ name: 'before-load', files, config: { testEnvironment: 'node' } });
  expect(run.output).toContain("Syringe's test environment is not running");
});
