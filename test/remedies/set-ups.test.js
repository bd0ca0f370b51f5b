// The remedies for a `beforeLoad` or a `load: false` that cannot work.
const { expectPassed, runJest } = require('../support/project');
const { EARLY, FAKE, inTest, isFake, row, testRemedies } = require('../support/remedies');

const SETS_UP = `import { beforeLoad, intercept } from 'syringe'; import * as Mailer from './mailer';`;

const files = {
  'sets-up.js': `${SETS_UP} beforeLoad(() => { ${FAKE}; });`,
  'shares.js': `${SETS_UP} export function setUp() { ${FAKE}; } export const fake = { send: () => 'fake' };`,
  'keeps.js': "import { FROM } from './mailer'; export const kept = [FROM];",
  'signs.js': "import { FROM } from './mailer'; export const sign = () => `${FROM}`;",
  'logo.js': "throw new Error('The real one ran.'); export default 'real';",
  'icon.svg': '<svg/>',
  'empty.js': '',
};

const SENT = inTest(isFake('Early.sent'));
const SIGNED_UP = inTest(`${FAKE}; ${isFake('signUp()')}`);
const SET_UP = `beforeLoad(() => { ${FAKE}; });`;
const UNLOAD = 'mock(Mailer, { load: false });';
const WITH_FROM = "mock(Mailer, { load: false, with: { FROM: 'fake' } });";
const SIGN = "import { sign } from './signs';";

const rows = [
  row('Move it to the top level', `${EARLY} $ ${SENT}`, `describe('a', () => { ${SET_UP} });`, SET_UP),
  row('use the verbs without beforeLoad', inTest(`$; ${isFake('signUp()')}`), SET_UP, FAKE),
  row('Move it there', `$ ${SIGNED_UP}`, `beforeAll(() => { ${UNLOAD} });`, UNLOAD),
  row(
    'directly inside beforeLoad',
    `beforeLoad(() => { $ ${UNLOAD} }); ${SIGNED_UP}`,
    'if (process.env.NODE_ENV)',
    '',
  ),
  row(
    'any options as a literal',
    `const options = { load: false }; mock(Mailer, $); ${SIGNED_UP}`,
    'options',
    '{ load: false }',
  ),
  row(
    'export a function or a fake from sets-up.js',
    `${EARLY} $ ${SENT}`,
    "import './sets-up';",
    "import { setUp } from './shares'; beforeLoad(setUp);",
  ),
  row(
    'a fake from sets-up.js, and use it there',
    `$ ${inTest(isFake('signUp()'))}`,
    "import './sets-up';",
    "import { fake } from './shares'; mock(Mailer, { load: false, with: fake });",
  ),
  row('Write beforeLoad\\(\\(\\) => { … }\\)', `${EARLY} $ ${SENT}`, `beforeLoad(${FAKE});`, SET_UP),
  row(
    'move what has to wait to a beforeAll',
    `$(async () => { await 1; ${FAKE}; }); ${inTest(isFake('signUp()'))}`,
    'beforeLoad',
    'beforeAll',
  ),
  row(
    'return it inside an object',
    `const made = beforeLoad(() => $); ${inTest(isFake('await made.promise'))}`,
    "Promise.resolve('fake')",
    "({ promise: Promise.resolve('fake') })",
  ),
  ...[
    ['above this one: const answer = beforeLoad', '{ returns: answer }'],
    ['above: const answer = beforeLoad', '() => answer'],
  ].map(([words, action]) =>
    row(
      words,
      `${EARLY} const answer = $; beforeLoad(() => { intercept(Mailer, 'send', ${action}); }); ${SENT}`,
      "'fake'",
      "beforeLoad(() => 'fake')",
    ),
  ),
  ...[
    ['a default import', "import icon from './icon.svg';"],
    ['const Name = require', "const icon = require('./icon.svg');"],
  ].map(([words, right]) =>
    row(
      words,
      `$ mock(icon, { load: false, with: 'fake' }); ${inTest(isFake('icon'))}`,
      'const icon = {};',
      right,
    ),
  ),
  row(
    "import \\* as Name from './mailer'",
    `import { send } from './mailer'; mock($, { load: false }); ${SIGNED_UP}`,
    'send',
    'Mailer',
  ),
  row(
    'map it to an empty file with moduleNameMapper',
    `import * as Build from 'virtual:$'; mock(Build, { load: false, with: { ID: 'fake' } }); ${inTest(isFake('Build.ID'))}`,
    'unmapped',
    'mapped',
  ),
  row('Remove one of the two', `mock(Mailer, { load: false, $ }); ${SIGNED_UP}`, 'noAutoMock: true', ''),
  row(
    '{ with: { default: value } }',
    `import * as Logo from './logo'; mock(Logo, { load: false, with: $ }); ${inTest(isFake('Logo.default'))}`,
    "'fake'",
    "{ default: 'fake' }",
  ),
  row(
    'Make that mock a statement of its own, above',
    `import { kept } from './keeps'; $ ${inTest(isFake('kept[0]'))}`,
    `beforeLoad(() => kept); ${WITH_FROM}`,
    `${WITH_FROM} beforeLoad(() => kept);`,
  ),
  row('Give it a value: in the fake', `${SIGN} $ ${inTest(isFake('sign()'))}`, UNLOAD, WITH_FROM),
  row(
    'or for one test with override',
    `${SIGN} ${UNLOAD} ${inTest(`$; ${isFake('sign()')}`)}`,
    '',
    "override(Mailer, 'FROM', 'fake')",
  ),
  row(
    'Mock or intercept it inside beforeLoad',
    `${EARLY} $(() => { ${FAKE}; }); ${inTest("wasCalled(Mailer, 'send').inSetUp().once();")}`,
    'beforeEach',
    'beforeLoad',
  ),
  row(
    'write wasCalled\\(…\\).inSetUp\\(\\)',
    `${EARLY} ${SET_UP} ${inTest("wasCalled(Mailer, 'send')$.once();")}`,
    '',
    '.inSetUp()',
  ),
];

testRemedies(rows, { files, config: { moduleNameMapper: { '^virtual:mapped$': '<rootDir>/empty.js' } } });

describe('in native ES module mode', () => {
  const passOn = "export { signUp } from './sign-up';";
  const mover = row(
    'Move the export to another file',
    `$ ${UNLOAD} ${SIGNED_UP}`,
    passOn,
    "import './passes-on';",
  );
  testRemedies([mover], {
    files: { 'package.json': '{ "type": "module" }', 'passes-on.js': passOn },
    esm: true,
  });
});

test('Move the mock to the setup file that loads it', () => {
  const imports = "import { mock } from 'syringe'; import * as Mailer from './mailer';";
  const run = (inSetupFile, inTestFile) =>
    runJest({
      files: {
        'mailer.js': "export const FROM = 'real';",
        'keeps.js': files['keeps.js'],
        'setup.js': `${imports} import './keeps'; ${inSetupFile}`,
        'a.test.js': `${imports} import { kept } from './keeps'; ${inTestFile} ${inTest(isFake('kept[0]'))}`,
      },
      config: { setupFilesAfterEnv: ['./setup.js'] },
    });

  expect(run('', WITH_FROM).output).toContain('Move the mock to the setup file that loads it');
  const followed = run(WITH_FROM, '');
  expectPassed(followed, 1);
  expect(followed.output).not.toContain('Syringe:');
});
