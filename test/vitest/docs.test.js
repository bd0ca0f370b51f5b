const fs = require('node:fs');
const path = require('node:path');
const { filesOf } = require('../support/docs');
const { expectPassed, ROOT } = require('../support/project');
const { inVitestWords, runVitest } = require('../support/vitest');

/** A page that is for Jest alone says so under its title. */
const isForJest = (page) =>
  /^#.*\n\nThis page is for Jest\./.test(fs.readFileSync(path.join(ROOT, page), 'utf8'));
const pages = ['README.md', ...fs.readdirSync(path.join(ROOT, 'docs')).map((name) => `docs/${name}`)];

test("the manual's examples run under Vitest too", () => {
  const { 'mailer.ts': mailer, 'sign-up.ts': signUp } = filesOf('README.md');
  const files = pages
    .filter((page) => !isForJest(page) && page !== 'docs/plugin.md' && page !== 'docs/wiring.md')
    .flatMap((page) =>
      Object.entries({ 'mailer.ts': mailer, 'sign-up.ts': signUp, ...filesOf(page) }).map(([name, code]) => [
        `${page}/${name}`,
        inVitestWords(code),
      ]),
    );
  const run = runVitest({
    files: Object.fromEntries(files),
    config: { oxc: { jsx: { runtime: 'automatic' } } },
    test: { pool: 'threads', include: ['**/*.{test,vitest}.*'] },
  });
  expectPassed(run);
  expect(run.output).not.toContain('Syringe:');
});

test("the README's configuration is all that its example needs, with the import that it names", () => {
  const { 'sign-up.test.ts': tests, ...files } = filesOf('README.md');
  const [line] = /import { test } from 'vitest'/.exec(tests);
  expectPassed(
    runVitest({ files: { ...files, 'sign-up.test.ts': `${line};\n${tests}` }, ownConfig: true }),
    1,
  );
});
