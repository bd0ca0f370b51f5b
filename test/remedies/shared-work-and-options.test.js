// The remedies for work that no one test owns, and those that depend on an option or on the environment.
const { APP, FAKE, inTest, isFake, row, testRemedies } = require('../support/remedies');

const files = {
  'flusher.js': "import { outbox } from './mailer'; export const flush = () => outbox.flush();",
  'greeter.js': "import { greeting } from './mailer'; export const text = greeting();",
  'lazy-greeter.js': "import { greeting } from './mailer'; export const text = () => greeting();",
  'welcome.js': "import { signUp } from './sign-up'; export const welcome = () => signUp();",
  // A worker takes its jobs by itself, so that each runs as work of whoever started the worker.
  'worker.js': `import { EventEmitter } from 'node:events';
    export function startWorker(job) {
      const worker = new EventEmitter().on('job', (done) => done(new Promise((resolve) => resolve(job()))));
      const waiting = [];
      const timer = setInterval(() => waiting.splice(0).forEach((done) => worker.emit('job', done)), 1);
      return Object.assign(worker, {
        ask: () => new Promise((done) => waiting.push(done)),
        stop: () => clearInterval(timer),
      });
    }`,
};

const options = (syringe) => `/** @jest-environment-options ${JSON.stringify({ syringe })} */`;
const ISOLATED = options({ isolateJestMocks: true });
const JSDOM = '/** @jest-environment syringe/jest/jsdom */';

/** A concurrent test whose body runs while another test is running too. */
const besideAnother = (body) => `let end; const ended = new Promise((resolve) => (end = resolve));
  test.concurrent('another', () => ended);
  test.concurrent('it', async () => { try { await new Promise((go) => setTimeout(go)); ${body} } finally { end(); } });`;

/** A worker that the file starts, and a test that sets up, asks it for its job, and wants the fake. */
const withWorker = (job, setUp) => `import { startWorker } from './worker';
  let worker; const work = background(() => (worker = startWorker(() => ${job})));
  afterAll(() => worker.stop());
  ${besideAnother(`${setUp}; ${isFake('await worker.ask()')}`)}`;

const MOCKS = "const send = jest.fn(() => 'real'), client = { read: () => 'real' };";

const rows = [
  row('call allow\\(server\\) on the emitter', withWorker('signUp()', `${FAKE}; $`), '', 'allow(worker)'),
  row('or allow\\(work\\) on work started', withWorker('signUp()', `${FAKE}; $`), '', 'allow(work)'),
  [
    'Or mock the function for all of them, in beforeAll',
    {
      mistake: withWorker('signUp()', FAKE),
      remedy: `beforeAll(() => { ${FAKE}; }); ${withWorker('signUp()', '')}`,
    },
  ],
  row(
    'not the override[^]*allow\\(server\\)',
    withWorker('Mailer.FROM', "override(Mailer, 'FROM', 'fake'); $"),
    '',
    'allow(worker)',
  ),
  row(
    'Await the work that calls it',
    `let work; test('it', async () => { work = new Promise((go) => setTimeout(go, 20)).then(() => ${FAKE}); $ });
     test('later', () => work);`,
    '',
    'await work;',
  ),
  ...[
    ['its answers were not used', 'send()', "send.mockReturnValue('fake')"],
    ['did not get the replacement', 'client.read()', "jest.spyOn(client, 'read').mockReturnValue('fake')"],
  ].map(([words, job, setUp]) =>
    row(
      `${words}[^]*call allow\\(\\) on it`,
      `${ISOLATED} ${MOCKS} ${withWorker(job, `${setUp}; $`)}`,
      '',
      'allow(work)',
    ),
  ),
  row(
    'Make this test a plain test',
    `${ISOLATED} const door = Object.seal({ open: () => 'real' });
     test.concurrent('another', () => new Promise((go) => setTimeout(go, 20)));
     $('it', async () => { jest.spyOn(door, 'open').mockReturnValue('fake'); ${isFake('door.open()')} });`,
    'test.concurrent',
    'test',
  ),
  row(
    'set them here, or in beforeEach',
    `${ISOLATED} ${MOCKS} $() => { send.mockReturnValue('fake'); }); ${inTest(isFake('send()'))}`,
    "test('earlier', ",
    'beforeEach(',
  ),
  row(
    'strict mode forbids[^]*Add an intercept for these arguments',
    options({ strict: true }) +
      inTest(`mock(Mailer); intercept(Mailer.send, ['$'], { returns: 'fake' }); ${isFake("signUp('bob')")}`),
    'ada',
    'bob',
  ),
  row(
    'raise the limit',
    `/** @jest-environment-options { "syringe": { "maxCalls": $ } } */ ${inTest(`${FAKE}; [1, 2, 3].map(signUp);`)}`,
    '2',
    '3',
  ),
  row(
    'Take over its parts, as in override\\(document',
    JSDOM + inTest(`$; ${isFake('document.title')}`),
    "override(globalThis, 'document', { title: 'fake' })",
    "override(document, 'title', 'fake')",
  ),
  row(
    'Require the module after the reset',
    inTest(
      `jest.resetModules(); intercept($.outbox, 'flush', { returns: 'fake' }); ${isFake("require('./flusher').flush()")}`,
    ),
    'Mailer',
    "require('./mailer')",
  ),
  ...[
    ['Get the module with `import \\* as Name', 'Mailer'],
    ['with require\\(\\) or', "require('./mailer')"],
    ['import\\(\\) of a literal path', "await import('./mailer')"],
  ].map(([words, right]) =>
    row(
      words,
      inTest(`override($, 'FROM', 'fake'); ${isFake('Mailer.FROM')}`),
      '{ __esModule: true, ...Mailer }',
      right,
    ),
  ),
  row(
    'Use the import inside a function',
    inTest(isFake("rewire(require('./$'), [[Mailer.greeting, () => 'fake']]).text()")),
    'greeter',
    'lazy-greeter',
  ),
  row(
    'mark it with `// @inject` and use withDeps',
    `import * as Kept from './kept'; import * as Marked from './marked'; ${inTest(isFake('$'))}`,
    "rewire(Kept, [[Mailer.send, () => 'fake']]).call()",
    "withDeps([[Mailer.send, () => 'fake']], () => Marked.call())",
  ),
  row(
    'To replace something further down, use withDeps',
    `import * as Welcome from './welcome'; ${inTest(isFake('$'))}`,
    "rewire(Welcome, [[Mailer.send, () => 'fake']]).welcome()",
    "withDeps([[Mailer.send, () => 'fake']], () => Welcome.welcome())",
  ),
];

testRemedies(rows, { files });

describe("with imports: 'marked'", () => {
  const calls = `import { call } from './$'; ${inTest(`${FAKE}; ${isFake('call()')}`)}`;
  testRemedies(
    [
      row('Put `// @inject` above the import', calls, 'kept', 'marked'),
      row('or name it in the "inject" option', calls, 'kept', 'listed/kept'),
    ],
    {
      files: { 'listed/kept.js': APP['kept.js'].replace('./mailer', '../mailer') },
      babel: {
        plugins: [['syringe/babel', { imports: 'marked' }]],
        overrides: [
          {
            include: './listed',
            plugins: [['syringe/babel', { imports: 'marked', inject: ['./mailer.js'] }]],
          },
        ],
      },
    },
  );
});
