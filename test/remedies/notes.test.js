// The notes that explain a failure, and the warnings that are given only to a test that may have been misled.
const { FAKE, inTest, row, testRemedies } = require('../support/remedies');

const files = {
  'logger.js': `export const DEBUG = false;
    export const LEVELS = ['info'];
    export const createLogger = () => ({ info: () => 'real' });
    export const Entity = () => (target) => target;
    export class Queue { add() {} }
    export const sink = createLogger();`,
  'job.js':
    "import { createLogger } from './logger';\nconst log = createLogger();\nexport const run = () => log.info();",
  'flush.js': "import { sink } from './logger';\nexport const flush = () => sink.isOpen && sink.flush();",
  'model.js': "import { Entity } from './logger';\nexport class User {}\nEntity()(User);",
  'level.js': `import * as Logger from './logger';
    export function byLocal() { const flag = Logger.DEBUG; return flag ? 'debug' : 'fake'; }
    export function byPattern() { const { DEBUG } = Logger; return DEBUG ? 'debug' : 'fake'; }
    export function byAssignment() { let flag; flag = Logger.DEBUG; return flag ? 'debug' : 'fake'; }
    export const byDefault = ({ flag = Logger.DEBUG } = {}) => (flag ? 'debug' : 'fake');
    export const byConversion = () => Boolean(Logger.DEBUG);
    export const levels = () => Logger.LEVELS.map(String);`,
  'routes.js': "export const go = process.env.EDGE ? () => {} : require('./bus').publish;",
  'region.js': 'export const region = process.env.SHOP_REGION;',
  'bus.js': 'export const topic = (name) => ({ id: name });\nexport function publish(id) {}',
  'orders.js': `import { publish, topic } from './bus';
    const ORDERS = topic('orders').id;
    export const announce = () => publish(ORDERS);`,
  'all.js': "export * from './bus';\nexport * from './mailer';",
  'batch.js': `import { send } from './mailer';
    let batch;
    export const ask = (delay) => (batch ??= new Promise((done) => setTimeout(done, delay)).then(() => ((batch = undefined), send())));`,
};

const LOGGER = "import * as Logger from './logger';";
const unloading = (words, text, fake) =>
  row(words, `${LOGGER} mock(Logger, { load: false$ }); ${text}`, '', `, with: ${fake}`);
const ENTITY = '{ Entity: () => (target) => target }';
const LEVEL = "import { byAssignment, byConversion, byDefault, byLocal, byPattern, levels } from './level';";
const NAMES_MODEL = 'beforeLoad(() => Model);';
const FAKES_ENTITY = `mock(Logger, { load: false, with: ${ENTITY} });`;
const OPEN = '{ sink: { isOpen: true } }';
const FLUSHING = `${LOGGER} import { flush } from './flush'; mock(Logger, { load: false, with: $ });
  ${inTest("override(Logger.sink, 'isOpen', true); flush(); wasCalled(Logger.sink, 'flush').once()")}`;

const rows = [
  unloading(
    'gave undefined:\\s+logger.createLogger +from job.js:2',
    `import { run } from './job'; ${inTest("expect(run()).toBe('fake')")}`,
    "{ createLogger: () => ({ info: () => 'fake' }) }",
  ),
  unloading('gave undefined:\\s+logger.Entity +from model.js:3', `import './model'; ${inTest('')}`, ENTITY),
  unloading('gave undefined:\\s+logger.Entity +from model.js', inTest("await import('./model')"), ENTITY),
  row(
    'logger.Entity[^]*move that mock above',
    `${LOGGER} import * as Model from './model'; $ ${inTest('')}`,
    NAMES_MODEL + FAKES_ENTITY,
    FAKES_ENTITY + NAMES_MODEL,
  ),
  row(
    '\\squeue.add was not called at all',
    `${LOGGER} mock(Logger, { load: false }); ${inTest("const [a, b] = [new Logger.Queue(), new Logger.Queue()]; a.add(); wasCalled($, 'add').once()")}`,
    'b',
    'a',
  ),
  unloading('logger.DEBUG is used as data', LEVEL + inTest('byLocal()'), '{ DEBUG: false }'),
  unloading('DEBUG is used as data, but logger.js', LEVEL + inTest('byPattern()'), '{ DEBUG: false }'),
  ...['byAssignment', 'byDefault', 'byConversion'].map((use) =>
    unloading('DEBUG is used as data', LEVEL + inTest(`${use}()`), '{ DEBUG: false }'),
  ),
  unloading(
    'level.js:7 used logger.LEVELS',
    LEVEL + inTest('expect(levels()).toEqual([])'),
    '{ LEVELS: [] }',
  ),
  row(
    'flush.js:2 made a call through "flush"[^]*Add "flush"',
    FLUSHING,
    OPEN,
    '{ sink: { isOpen: true, flush() {} } }',
  ),
  row('leave its whole object out', FLUSHING, OPEN, '{}'),
  row(
    'read and never called[^]*double.isAdmin\\s+Give it a value with override',
    `import { double } from 'syringe'; ${inTest("const user = double(); $ user.log.write(); expect(user.isAdmin ? 'admin' : 'guest').toBe('guest')")}`,
    '',
    "override(user, 'isAdmin', false);",
  ),
  row(
    'have no answer, so they gave undefined:\\s+topic\\s+Give one an answer with intercept',
    `import * as Bus from './bus'; ${inTest("mock(Bus); $ const { id } = Bus.topic('a'); expect(id).toBe(1)")}`,
    '',
    'intercept(Bus.topic, { returns: { id: 1 } });',
  ),
  // A name that has been given a value is no stub.
  row(
    '^(?![^]*read and never called)[^]*guest',
    `import { double } from 'syringe'; ${inTest("const user = double(); override(user, 'isAdmin', false); expect(user.isAdmin).toBe($)")}`,
    "'guest'",
    'false',
  ),
  [
    'SHOP_REGION was replaced, but nothing read it[^]*beforeLoad',
    {
      mistake: `import { region } from './region'; ${inTest("override(process.env, 'SHOP_REGION', 'us'); expect(region).toBe('us')")}`,
      remedy: `import { region } from './region'; beforeLoad(() => override(process.env, 'SHOP_REGION', 'us')); ${inTest("expect(region).toBe('us')")}`,
    },
  ],
  row(
    'While this test ran, a mock of the finished test "first" answered[^]*Await or cancel[^]*Bob',
    `import { ask } from './batch';
    test('first', async () => { intercept(Mailer, 'send', { returns: 'Ada' }); $ask(200); });
    test('second', async () => { intercept(Mailer, 'send', { returns: 'Bob' }); expect(await ask(0)).toBe('Bob'); });`,
    '',
    'await ',
  ),
  // Work that runs before the next test starts is warned of only where the test has counted the calls without it.
  row(
    'has finished, but work that it started[^]*Await or cancel',
    `import { ask } from './batch'; ${inTest(`${FAKE}; ask(0); $`)}`,
    "wasCalled(Mailer, 'send').never();",
    '',
  ),
  [
    'Jest runs no beforeEach for a concurrent test[^]*Move that into the test',
    {
      mistake: `beforeEach(() => { jest.resetAllMocks(); intercept(Mailer, 'send', { returns: 1 }); }); test.concurrent('it', async () => expect(signUp()).toBe(1));`,
      remedy: `test.concurrent('it', async () => { intercept(Mailer, 'send', { returns: 1 }); expect(signUp()).toBe(1); });`,
    },
  ],
  // What the mocked module itself keeps of its imports is no clue.
  row(
    'still waiting for calls:\\s+send(?![^]*kept a reference)',
    `import * as Routes from './routes'; ${inTest(`mock(Routes); ${FAKE}; expect(Routes.go()).toBe($)`)}`,
    '1',
    'undefined',
  ),
  row(
    'topic was mocked along with a barrel[^]*pass \\(...args\\) => topic',
    `import * as All from './all'; import { topic } from './bus'; ${inTest('mock(All); expect(await Promise.resolve(1).then($)).toEqual({ id: 1 })')}`,
    'topic',
    '(...args) => topic(...args)',
  ),
  // A module's mock that does its job draws no warning about a function that only came along with it.
  row(
    'called topic while it loaded',
    `import * as Bus from './bus'; import { announce } from './orders'; mock(Bus); ${inTest("$ announce(); wasCalled(Bus, 'publish', ['orders']).once()")}`,
    "intercept(Bus, 'topic', { returns: {} });",
    '',
  ),
];

testRemedies(rows, { files });
