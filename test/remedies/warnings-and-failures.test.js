// The remedies for a mock that is not reached, and for a check that fails.
const { EARLY, FAKE, inTest, isFake, row, testRemedies } = require('../support/remedies');

const files = {
  'poster.js': "import { api } from './mailer';\nexport const post = () => api.post();",
  'uncompiled/report.js': "const mailer = require('../mailer');\nexports.report = () => mailer.send();",
  'compiled/report.js': "const mailer = require('../mailer');\nexports.report = () => mailer.send();",
};

const fromTheStart = (setUp, result) => ({
  mistake: EARLY + inTest(`${setUp}; ${result};`),
  remedy: `${EARLY} beforeLoad(() => { ${setUp}; });${inTest(isFake(result))}`,
});
const unseen = "intercept([Mailer][0], 'send', { returns: 'fake' });";
const worker = 'new Promise((resolve) => (resume = resolve)).then(() => signUp())';
const secondTest = `test('later', async () => { ${FAKE}; resume(); await work; });`;

const rows = [
  ['called send while it loaded[^]*beforeLoad', fromTheStart(FAKE, 'Early.sent')],
  ['used FROM while it loaded[^]*beforeLoad', fromTheStart("override(Mailer, 'FROM', 'fake')", 'Early.from')],
  [
    'used Queue while it loaded[^]*beforeLoad',
    fromTheStart("intercept(Mailer, 'Queue', { returns: { size: 'fake' } })", 'new Early.Mail().size'),
  ],
  [
    'Replace what came of the call with override',
    {
      mistake: inTest("intercept(Mailer, 'greeting', { returns: 'fake' });"),
      remedy: inTest(`override(Mailer, 'GREETING', 'fake'); ${isFake('Mailer.GREETING')}`),
    },
  ],
  [
    'keep the module from loading',
    {
      mistake: inTest("intercept(Mailer, 'greeting', { returns: 'fake' });"),
      remedy: `mock(Mailer, { load: false, with: { GREETING: 'fake' } });${inTest(isFake('Mailer.GREETING'))}`,
    },
  ],
  [
    'internalCalls: true }\\), with noAutoMock',
    {
      mistake: inTest(`${FAKE}; Mailer.sendAll();`),
      remedy: inTest(
        `mock(Mailer, { internalCalls: true, noAutoMock: true }); ${FAKE}; ${isFake('Mailer.sendAll()')}`,
      ),
    },
  ],
  [
    'say so with { internalCalls: false }',
    {
      mistake: inTest(`${FAKE}; Mailer.sendAll();`),
      remedy: inTest(`mock(Mailer.send, { internalCalls: false }); expect(Mailer.sendAll()).toBe('real');`),
    },
  ],
  [
    '// @inject',
    {
      mistake: `import { call } from './kept';${inTest(`${unseen} call();`)}`,
      remedy: `import { call } from './marked';${inTest(unseen + isFake('call()'))}`,
    },
  ],
  [
    'Have Jest compile it',
    {
      mistake: `import { report } from './uncompiled/report';${inTest(`${FAKE}; report();`)}`,
      remedy: `import { report } from './compiled/report';${inTest(`${FAKE}; ${isFake('report()')}`)}`,
    },
  ],
  [
    'for everyone with mock\\(Module, { load: false }\\)',
    {
      mistake: `import { report } from './uncompiled/report';${inTest(`${FAKE}; report();`)}`,
      remedy: `import { report } from './uncompiled/report'; mock(Mailer, { load: false });${inTest(`${FAKE}; ${isFake('report()')}`)}`,
    },
  ],
  [
    'start it in beforeAll',
    {
      mistake: `let resume, work;${inTest(`work = ${worker};`)}${secondTest}`,
      remedy: `let resume, work; beforeAll(() => { work = ${worker}; });${secondTest} afterAll(async () => { ${isFake('await work')} });`,
    },
  ],
  [
    'or with background\\(\\)',
    {
      mistake: `let resume, work;${inTest(`work = ${worker};`)}${secondTest}`,
      remedy: `let resume, work;${inTest(`work = background(() => ${worker}).result;`)}${secondTest} afterAll(async () => { ${isFake('await work')} });`,
    },
  ],
  [
    'Await or cancel the work',
    {
      mistake: `let resume, work;${inTest(`${FAKE}; work = ${worker};`)} test('later', () => (resume(), work));`,
      remedy: `let resume;${inTest(`${FAKE}; const work = ${worker}; resume(); ${isFake('await work')}`)}`,
    },
  ],
  ...[
    ['use any\\(\\) for the ones', "intercept(Mailer, 'send', [any()], { returns: 1 });"],
    ['call mock\\(\\) on the target', 'mock(Mailer.send);'],
    ['noAutoMock: true } they run the real function', 'mock(Mailer.send, { noAutoMock: true });'],
  ].map(([words, more]) => {
    const body = (first) =>
      inTest(`${first} intercept(Mailer, 'send', ['ada'], { returns: 1 }); signUp('bob');`);
    return [words, { mistake: body(''), remedy: body(more) }];
  }),
  ...[
    ['remove "times: 0"', 'intercept(Mailer.send, { returns: 1, $ }); signUp();', 'times: 0', ''],
    ['raise "times"', 'intercept(Mailer.send, { returns: 1, times: $ }); signUp(); signUp();', 1, 2],
    [
      'queue another intercept',
      'intercept(Mailer.send, { returns: 1, times: 1 }); $; signUp(); signUp();',
      '',
      FAKE,
    ],
    ['lower "times"', 'intercept(Mailer.send, { returns: 1, times: $ }); signUp();', 2, 1],
    [
      'clear\\(\\) the target there',
      'mock(Mailer.send); signUp(); $; signUp(); wasCalled(Mailer.send).once();',
      '',
      'clear(Mailer)',
    ],
    ['End it with a count', 'mock(Mailer.send); wasCalled(Mailer.send)$;', '', '.never()'],
    [
      'put the handles in the order',
      'const [a, b] = [1, 2].map((to) => intercept(Mailer.send, [to], { returns: 1 })); signUp(1); signUp(2); inOrder($);',
      'b, a',
      'a, b',
    ],
    ['pass { strict: false }', 'withDeps([[Mailer.send, 1]], () => {}, $);', '{}', '{ strict: false }'],
    [
      'Add "post" to the fake',
      "rewire(require('./poster'), [[Mailer.api, { get() {}, $ }]]).post();",
      '',
      'post() {}',
    ],
    ['Add "send" to the fake', 'withDeps([[Mailer, { $ }]], () => signUp());', '', 'send: () => 1'],
  ].map(([words, body, wrong, right]) => row(words, inTest(body), wrong, right)),
];

testRemedies(rows, { files });
