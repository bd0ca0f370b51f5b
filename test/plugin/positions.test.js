const path = require('node:path');
const { tsJest } = require('../support/compilers');
const { expectPassed, Project } = require('../support/project');

const USES = {
  'a named import': 'fail(1)',
  'a default import': 'first(1)',
  'a namespace member': 'ns.fail(1)',
  'a computed member': "ns['fail'](1)",
  'a method of an import': 'object.fail(1)',
  'a call on a result': 'make().fail(1)',
  'a call of a result': 'curried()(1)',
  'a nested call': 'make(fail(1))',
  'a call with a gap': 'fail   (1)',
  'a call in parentheses': '(fail)(1)',
  'a call with a cast': '(fail as any)(1)',
  'a call over lines': 'fail\n      (\n1)',
  'a chain over lines': 'object\n      .fail(1)',
  'an optional call': 'fail?.(1)',
  'an optional member call': 'ns?.fail?.(1)',
  '.call': 'fail.call(null, 1)',
  new: 'new Failing(1)',
  'new with no arguments': 'new Failing',
  'new of a member': 'new ns.Failing(1)',
  'a tagged template': 'fail`text ${1}`',
  'a tagged member': 'ns.fail`text`',
  'a getter': 'object.getter',
  'a getter on the next line': 'ns\n      .object\n      .getter',
  'an optional getter': 'object?.getter',
  'a computed getter': "object['getter']",
  'a deep property of undefined': 'object.fail.absent.property',
  'an assignment to undefined': 'nothing.property = 1',
  'an import named get': 'get(1)',
  'a property of undefined': 'nothing.property',
  'a call of undefined': 'nothing(1)',
  'a spread of undefined': '[...nothing]',
  'an own export': 'own(1)',
  'an own tag': 'own`text`',
  'an awaited call': 'await later(1)',
  'a destructured import()': "{ const { fail } = await import('./dep'); fail(1); }",
  'a member of import()': "(await import('./dep')).fail(1)",
};
const REQUIRES = {
  'a destructured require()': 'fail(1)',
  'a tag from require()': 'fail`text`',
  'a member of require()': 'whole.fail(1)',
  'an inline require()': "require('./required').fail(1)",
  'a call of require()': "require('./required')(1)",
  'an own CommonJS export': 'exports.own(1)',
};
const table = (uses) =>
  Object.entries(uses)
    .map(([name, code]) => `  ${JSON.stringify(name)}: async () => { ${code} },\n`)
    .join('');

const FILES = {
  'src/dep.ts': `
export function fail(..._: unknown[]): any { throw new Error('here'); }
export default fail;
export class Failing { constructor(_?: number) { fail(); } }
export const object = { fail, get getter() { return fail(); } };
export const make = (_?: unknown) => object;
export const curried = () => fail;
export const nothing: any = undefined;
export async function later(_: number) { await null; fail(); }
`,
  'src/uses.ts': `import first, { curried, fail, fail as get, Failing, later, make, nothing, object } from './dep';
import * as ns from './dep';
export function own(..._: unknown[]) { throw new Error('own'); }
export const uses = {
${table(USES)}};`,
  'src/required.js':
    "module.exports = () => { throw new Error('here'); };\nmodule.exports.fail = module.exports;",
  'src/requires.js': `const { fail } = require('./required');
const whole = require('./required');
exports.own = () => { throw new Error('own'); };
exports.requires = {
${table(REQUIRES)}};`,
  'src/partly.ts': `// Some of this never runs.
import { make, object } from './dep';
import * as ns from './dep';

export class Service {
  constructor(readonly value = make()) {}
  unused() {
    return ns.make();
  }
}

export function choose(flag: boolean, other?: unknown) {
  if (flag) {
    make();
  } else {
    ns.fail(object);
  }
  const picked = flag ? make : ns.fail;
  const either = other ?? object ?? make;
  const both = !flag &&
    object;
  return flag
    ? picked(either, both)
    : make(
        object,
      );
}

export const never = () => object;
export const unused = () =>
  make();
`,
  'src/one-line.ts': "import { make } from './dep'; export const once = () => make();",
  'src/script.js': 'function unused() {\n  return 1;\n}\nmodule.exports = { unused };\n',
  'src/shebang.js':
    "#!/usr/bin/env node\n'use strict';\nconst os = require('os');\nexports.end = () => os.EOL;\n",
  'src/never-loaded.ts': "import { make } from './dep';\nexport const idle = () => make();\n",
  'all.test.ts': `
import { writeFileSync } from 'node:fs';
import { make } from './src/dep';
import { once } from './src/one-line';
import { choose, Service } from './src/partly';
import { requires } from './src/requires';
import './src/script';
import './src/shebang';
import { uses } from './src/uses';

test('records stacks', async () => {
  const stacks = {};
  for (const [name, use] of Object.entries({ ...uses, ...requires })) {
    const { stack } = await use().catch((error) => error);
    stacks[name] = stack.match(/src.[\\w.]+:\\d+:\\d+/g);
  }
  writeFileSync('stacks.json', JSON.stringify(stacks));
});

test('writes snapshots', () => {
  choose(true); once(); new Service();
  expect(typeof make()).toMatchInlineSnapshot(); expect(make.length).toMatchInlineSnapshot();
  expect(
    make.name,
  ).toMatchInlineSnapshot();
});
`,
};

/** Everything that depends on positions, from one run. */
function observe(hasSyringe, compiler, esm, coverageProvider) {
  const project = new Project({ name: 'positions', files: FILES });
  try {
    const run = project.jest({
      esm,
      ...(compiler === 'babel-jest'
        ? { babel: { plugins: hasSyringe ? ['syringe/babel'] : [] } }
        : { compiler, syringe: hasSyringe ? {} : null }),
      config: {
        coverageProvider,
        collectCoverageFrom: ['src/*'],
        coverageReporters: ['json', 'json-summary'],
        prettierPath: null,
        // Its JavaScript files then have no transformer.
        ...(compiler === 'ts-jest' && { transform: { '\\.ts$': tsJest(esm) } }),
      },
      args: ['--runInBand', '--coverage', '--ci=false'],
    });
    expectPassed(run, 2);
    const byName = (report, pick = (each) => each) =>
      Object.fromEntries(
        Object.entries(JSON.parse(project.read(`coverage/${report}.json`))).map(([file, each]) => [
          path.basename(file),
          pick(each),
        ]),
      );
    return {
      stacks: JSON.parse(project.read('stacks.json')),
      source: project.read('all.test.ts'),
      figures: byName('coverage-summary'),
      counts: byName('coverage-final', ({ s, b, f }) => ({ s, b, f })),
    };
  } finally {
    project.remove();
  }
}

describe.each([
  ['babel-jest', 'CommonJS', 'babel'],
  ['babel-jest', 'CommonJS', 'v8'],
  ['babel-jest', 'native ES modules', 'babel'],
  ['babel-jest', 'native ES modules', 'v8'],
  ['ts-jest', 'CommonJS', 'babel'],
  ['ts-jest', 'CommonJS', 'v8'],
  ['ts-jest', 'native ES modules', 'v8'],
  ['@swc/jest', 'CommonJS', 'babel'],
  ['@swc/jest', 'CommonJS', 'v8'],
  ['@swc/jest', 'native ES modules', 'babel'],
])('%s, in %s, with coverage by %s', (compiler, format, provider) => {
  let without, withPlugin;
  beforeAll(() => {
    without = observe(false, compiler, format !== 'CommonJS', provider);
    withPlugin = observe(true, compiler, format !== 'CommonJS', provider);
  });

  test('coverage has the same figures and counts', () => {
    expect(without.figures.total.lines.pct).toBeLessThan(100);
    expect(withPlugin.figures).toEqual(without.figures);
    expect(withPlugin.counts).toEqual(without.counts);
  });

  test.each(Object.keys({ ...USES, ...REQUIRES }))(
    'the stack through %s has the same lines and columns',
    (name) => {
      expect(without.stacks[name].join()).toMatch(/(?:uses\.ts|requires\.js):/);
      expect(withPlugin.stacks[name]).toEqual(without.stacks[name]);
    },
  );

  test('inline snapshots are written at the same places', () => {
    expect(without.source).toContain('expect(make.length).toMatchInlineSnapshot(`1`)');
    expect(withPlugin.source).toBe(without.source);
  });
});
