const { stripVTControlCharacters } = require('node:util');
const { runJest, WITH_UNCOMPILED } = require('./project');
const { runVitest } = require('./vitest');

const APP = {
  'mailer.js': `export const FROM = 'real';
    export const send = (to) => 'real';
    export const sendAll = () => send('all');
    export const greeting = () => 'real';
    export const GREETING = greeting();
    export const outbox = { flush: () => 'real' };
    export const api = Object.assign(() => 'real', { get() {}, post() {} });
    export class Queue { size = 'real'; }`,
  'sign-up.js': "import { send } from './mailer';\nexport const signUp = (to) => send(to);",
  'kept.js': "import { send } from './mailer';\nconst kept = send;\nexport const call = () => kept();",
  'marked.js':
    "// @inject\nimport { send } from './mailer';\nconst kept = send;\nexport const call = () => kept();",
  'early.js': `import { FROM, Queue, send } from './mailer';
    export const sent = send('early');
    export const from = \`\${FROM}\`;
    export class Mail extends Queue {}`,
};

const HEAD = `import { allow, any, background, beforeLoad, clear, inOrder, intercept, mock, override, rewire, wasCalled, withDeps } from 'syringe';
  import * as Mailer from './mailer';
  import { signUp } from './sign-up';\n`;

// Jest's report leaves console output out, so each warning is printed with the name of its file.
const WATCH = `const name = require('node:path').basename(expect.getState().testPath);
  console.warn = (text) => process.stdout.write('WARNED ' + JSON.stringify([name, text]) + '\\n');`;

const FAKE = "intercept(Mailer, 'send', { returns: 'fake' })";
const EARLY = "import * as Early from './early';";
const inTest = (body) => `test('it', async () => { ${body} });`;
const isFake = (expression) => `expect(${expression}).toBe('fake');`;

/** A row whose two files differ only in what stands for the `$`. */
const row = (words, text, wrong, right) => [
  words,
  { mistake: text.split('$').join(wrong), remedy: text.split('$').join(right) },
];

/** Adds the imports to a file, below its docblock if it has one. */
const withHead = (text) => text.replace(/^(?:\/\*\*[^]*?\*\/)?/, (docblock) => `${docblock}\n${HEAD}`);

/** All that a file was told: its failures and its warnings. */
function saidTo(run, file) {
  const { message, assertionResults } = run.results.testResults.find(({ name }) => name.endsWith(file));
  // Vitest's `message` leaves out what Jest's repeats: the failures of the tests.
  const failures = assertionResults.flatMap(({ failureMessages }) => failureMessages);
  const warnings = [...run.output.matchAll(/^WARNED (.*)/gm)].map(([, json]) => JSON.parse(json));
  const texts = warnings.flatMap(([name, text]) => (name === file ? text : []));
  return stripVTControlCharacters([message, ...failures, ...texts].join(''));
}

/** What only Jest can run: its own API and comments, and a `require()` of the project's files. */
const JESTS_OWN = /jest|require\(|uncompiled\//i;
/** Under Vitest, one row in this many runs. */
const SAMPLE = Number(process.env.REMEDIES_SAMPLE ?? 4);

/**
 * Declares a test for each row: the words of a remedy, a test file whose `mistake` draws them, and the file with
 * that `remedy` followed, which passes in silence. Rows that need no settings are sampled under Vitest too.
 */
function testRemedies(rows, { files, config, ...settings } = {}) {
  const ofJest = { setupFilesAfterEnv: ['./watch.cjs'], ...WITH_UNCOMPILED, ...config };
  testRows(rows, (tests) => runJest({ ...settings, files: { ...APP, ...files, ...tests }, config: ofJest }));

  const shared = rows.filter((each) => !JESTS_OWN.test(JSON.stringify(each)));
  if (Object.keys(settings).length > 0 || shared.length === 0) return;
  describe('under Vitest', () => {
    const test = { pool: 'threads', setupFiles: ['./watch.cjs'] };
    const sample = shared.filter((_, index) => index % SAMPLE === 0);
    testRows(sample, (tests) => runVitest({ files: { ...APP, ...files, ...tests }, test }));
  });
}

function testRows(rows, runWith) {
  let run;
  beforeAll(() => {
    const tests = rows.flatMap(([, kinds], index) =>
      Object.entries(kinds).map(([kind, text]) => [`${kind}-${index}.test.js`, withHead(text)]),
    );
    run = runWith({ ...Object.fromEntries(tests), 'watch.cjs': WATCH });
  }, 300_000);

  test.each(rows.map(([words], index) => [words, index]))('%s', (words, index) => {
    expect(saidTo(run, `mistake-${index}.test.js`)).toMatch(new RegExp(words));
    expect(saidTo(run, `remedy-${index}.test.js`)).toBe('');
  });
}

module.exports = { APP, EARLY, FAKE, inTest, isFake, row, testRemedies };
