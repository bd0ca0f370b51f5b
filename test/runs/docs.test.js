const fs = require('node:fs');
const path = require('node:path');
const { blocksOf, filesOf } = require('../support/docs');
const { expectPassed, Project, ROOT } = require('../support/project');
const { compile } = require('../support/tsc');

const pages = ['README.md', ...fs.readdirSync(path.join(ROOT, 'docs')).map((name) => `docs/${name}`)];
const read = (page) => fs.readFileSync(path.join(ROOT, page), 'utf8');
const anchorsOf = (page) =>
  Array.from(read(page).matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

// Any page may use the README's little application.
const { 'mailer.ts': mailer, 'sign-up.ts': signUp } = filesOf('README.md');

test('each example names its file, so that none is left out', () => {
  expect(pages.flatMap(blocksOf).filter(({ name }) => !name)).toEqual([]);
});

// Examples for Vitest alone run in test/vitest. Pages that show only configurations are tried where those are tested.
const runnable = pages.filter((page) => blocksOf(page).some(({ name }) => name?.includes('.test.')));

test.each(runnable)('the examples in %s run', (page) => {
  const files = filesOf(page);
  const project = new Project({ files: { 'mailer.ts': mailer, 'sign-up.ts': signUp, ...files } });
  try {
    const own = files['jest.config.js'] && require(path.join(project.root, 'jest.config.js'));
    const config = own && { testEnvironment: undefined, ...own };
    const run = project.jest({ config, babel: files['babel.config.js'] ? null : {} });
    expectPassed(run);
    expect(run.output).not.toContain('Syringe:');
  } finally {
    project.remove();
  }
});

test('the TypeScript examples pass tsc --strict', () => {
  const files = pages.flatMap((page) =>
    Object.entries({ 'mailer.ts': mailer, 'sign-up.ts': signUp, ...filesOf(page) })
      .filter(([name]) => /\.[cm]?tsx?$/.test(name))
      .map(([name, code]) => [`${page}/${name}`, code]),
  );
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: 'es2022',
    module: 'preserve',
    jsx: 'react-jsx',
    types: ['node', 'jest'],
  };
  const project = new Project({
    files: { ...Object.fromEntries(files), 'tsconfig.json': JSON.stringify({ compilerOptions }) },
  });
  try {
    expect(compile(project.root)).toEqual({ stdout: '', status: 0 });
  } finally {
    project.remove();
  }
});

test("the README's failure message is the one that Syringe prints", () => {
  const files = filesOf('README.md');
  const shown = /^```text\n([^]*?)^```$/m.exec(read('README.md'))[1];
  const mistaken = files['sign-up.test.ts'].replace("signUp('ada@", "signUp('Ada@");
  const project = new Project({
    files: { 'mailer.ts': mailer, 'sign-up.ts': signUp, 'sign-up.test.ts': mistaken },
  });
  try {
    expect(project.jest().tests['welcomes a new user'].text).toContain(shown.trimEnd());
  } finally {
    project.remove();
  }
});

test.each(pages)('the links in %s lead somewhere', (page) => {
  const links = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)];
  const broken = links.filter(([, name, anchor]) => {
    const target = name ? path.join(path.dirname(page), name) : page;
    return !fs.existsSync(path.join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the README links to every page', () => {
  expect(pages.slice(1).filter((page) => !read('README.md').includes(`](${page})`))).toEqual([]);
});
