const { checkBehaviours } = require('./support/behaviours');

const jsx = ['classicJsx', 'plain'].map((setup) => ({
  name: `a component renders inside a case and from a namespace, in ${setup === 'plain' ? 'automatic' : 'classic'} JSX`,
  setup,
  file: 'subject.tsx',
  subject: `
    ${setup === 'plain' ? '' : "import React from 'react';"}
    import { greet as Greeting } from './dep';
    import * as ns from './dep';
    const render = (element) => (typeof element.type === 'function' ? element.type(element.props) : element.type);
    function view(kind: string) {
      switch (kind) {
        case 'named':
          return <Greeting {...{ kind }} key="a" />;
        default:
          return <><ns.greet /><greet /></>;
      }
    }
    export const run = () => [view('named'), ...view('other').props.children].map(render);`,
  gives: ['real', 'real', 'greet'],
}));

const typescript = [
  {
    name: 'an import used only as a type is elided',
    files: { 'types.ts': "throw new Error('loaded'); export class Only {}" },
    subject: `
      import { Only } from './types';
      import * as Types from './types';
      import type { Only as Typed } from './types';
      import { type Only as Inline } from './types';
      import { greet, Shape } from './dep';
      export type { Only as Passed } from './types';
      export class Holder implements Only { constructor(readonly only?: Only, other?: Types.Only) {} }
      export const run = (a?: Typed, b?: typeof Inline): ReturnType<typeof greet> => greet(new Holder());`,
  },
  {
    name: 'an unused import is kept where TypeScript is told to keep it',
    setup: 'verbatimImports',
    files: {
      'log.ts': 'export const log = [];',
      'effect.ts': "import { log } from './log'; log.push('loaded'); export class Only {}",
    },
    subject: `
      import { Only } from './effect';
      import { log } from './log';
      import { greet } from './dep';
      export const run = (only?: Only) => [...log, greet()];`,
    gives: ['loaded', 'real'],
  },
  {
    name: 'import = require, an import alias and export =',
    commonJsOnly: true,
    files: { 'assigned.ts': "import dep = require('./dep'); export = () => dep.greet();" },
    subject: `
      import dep = require('./dep');
      import assigned = require('./assigned');
      import type never = require('./missing');
      import unused = require('./missing');
      namespace Inner { export const greet = () => dep.greet(); }
      import alias = Inner.greet;
      export const run = (a?: never.Thing) => [dep.greet(), assigned(), alias()];`,
    gives: ['real', 'real', 'real'],
  },
  {
    name: 'enums and namespaces keep their own names apart from imports',
    subject: `
      import { greet, Token } from './dep';
      export enum Kind { greet = 2, Twice = greet * 2, Long = Token.id.length }
      export const enum Flag { On = 1 }
      export namespace Own { export function greet() { return 'own'; } export const call = () => greet(); }
      export namespace Outer.Inner { export const call = () => greet(); }
      export const run = () => [Kind.Twice, Kind.Long, Flag.On, Own.call(), Outer.Inner.call()];`,
    gives: [4, 5, 1, 'own', 'real'],
  },
  {
    name: 'declarations, overloads and abstract members leave nothing behind',
    subject: `
      import { greet } from './dep';
      declare const missing: number;
      declare function absent(a: string): void;
      export declare class Ambient { constructor(a: string); }
      declare global { var extra: string; }
      declare module 'elsewhere' { import { x } from 'nowhere'; }
      export abstract class Base { declare field: string; abstract other(): void; }
      export default interface Options {}
      export function run(): unknown;
      export function run(a?: string) { return [greet(), typeof missing, typeof absent]; }`,
    gives: ['real', 'undefined', 'undefined'],
  },
  {
    name: 'casts, assertions, type arguments and parameter properties',
    subject: `
      import { greet } from './dep';
      import * as ns from './dep';
      class Holder { constructor(public value = greet()) {} }
      export const run = () => [
        (greet as any)(), greet!(), (<any>ns).greet(), (greet satisfies Function)(), (greet<string>)(),
        ns!.greet!<number>(), new Holder().value,
      ];`,
    gives: Array(7).fill('real'),
  },
];

const exporting = [
  {
    name: 're-exports of every form are the same exports, live, and one target',
    files: {
      'counter.ts': 'export let count = 0; export const set = (value) => { count = value; };',
      'barrel.ts': `
        export * from './dep';
        export * from './counter';
        export * as inner from './dep';
        export { greet as renamed, default as viaDefault } from './dep';
        import { greet } from './dep';
        import { count } from './counter';
        export { greet as imported, count as importedCount };
        export const assigned = greet;
        export default greet;`,
    },
    subject: `
      import first, * as barrel from './barrel';
      import { greet, renamed, viaDefault, imported, assigned, inner, set, count, importedCount } from './barrel';
      export function run() {
        const all = [first, greet, renamed, viaDefault, imported, assigned, inner.greet];
        const counts = [1, 2].map((value) => (set(value), count + importedCount));
        return [all.map((each) => each()), new Set(all).size, counts, Object.keys(barrel).length];
      }`,
    gives: [Array(7).fill('real'), 1, [2, 4], 11],
  },
  {
    name: 'an export that is reassigned is seen by its importers and by its module',
    files: {
      'state.ts': `
        export let current = () => 'first', steps = 0;
        export function become(next) { [current] = [next]; steps++; ({ steps } = { steps: steps + 1 }); }
        export const own = () => current();`,
    },
    subject: `
      import { become, current, own, steps } from './state';
      import * as state from './state';
      import { greet } from './dep';
      export function run() {
        const before = steps;
        become(() => 'second');
        const second = [current(), state.current(), own()];
        become(() => greet());
        return [second, current(), state.current(), own(), steps - before];
      }`,
    gives: [['second', 'second', 'second'], 'real', 'real', 'real', 4],
  },
  {
    name: 'in a cycle, a hoisted function runs before the first statement of its module',
    files: {
      'other.ts': `
        import { hoisted } from './subject';
        export const early = hoisted();`,
    },
    subject: `
      import { greet } from './dep';
      import { early } from './other';
      export function hoisted() { return greet(); }
      export const run = () => [early, hoisted()];`,
    gives: ['real', 'real'],
    mocked: ['real', 'mock'],
  },
  {
    name: 'a class keeps its private statics when its module is mocked from within',
    files: {
      'counter.ts': `
        export class Counter { static #start = 'private'; static read() { return Counter.#start; } }
        export const kept = { read: Counter.read };`,
    },
    subject: "import { kept } from './counter'; const { read } = kept; export const run = () => read();",
    target: './counter',
    mocking: 'mock(Dep, { internalCalls: true, noAutoMock: true });',
    gives: 'private',
  },
];

const naming = [
  {
    name: 'shorthand properties, keys and labels keep their meaning',
    subject: `
      import { greet } from './dep';
      export function run() {
        greet: for (;;) break greet;
        const object = { greet, [greet()]: 1, nested: { greet: 2 } };
        const { absent = greet() } = {};
        return [object.greet(), Object.keys(object), object.nested.greet, absent];
      }`,
    gives: ['real', ['greet', 'real', 'nested'], 2, 'real'],
  },
  {
    name: 'a local that shadows an import is left alone',
    // It moves a default parameter into the body, where the `var` shadows it.
    notUnder: 'ts-jest for ES5',
    subject: `
      import { greet } from './dep';
      import * as ns from './dep';
      const [kept] = [ns.greet];
      const local = () => 'local';
      export const run = () => [
        ((greet) => greet())(local),
        ((greet) => greet() === kept())(kept),
        (function () { { var greet = local; } return greet(); })(),
        (function (first = greet()) { var greet = local; return first; })(),
        (() => { try { throw local; } catch (greet) { return greet(); } })(),
        (() => { switch (greet()) { default: const greet = local; return greet(); } })(),
        (() => { { let greet; } return greet(); })(),
      ];`,
    gives: ['local', true, 'local', 'real', 'local', 'local', 'real'],
  },
  {
    name: 'locals named like the generated code keep their values',
    subject: `
      import { greet } from './dep';
      const _syringe = 1, _linked = 2, globalThis = 3, global = 4;
      export class _syringeValue {}
      export const run = (_syringe2 = 5, _linked2 = 6) =>
        [greet(), _syringe, _linked, globalThis, global, _syringe2, _linked2];`,
    gives: ['real', 1, 2, 3, 4, 5, 6],
  },
];

const otherPlugins = [
  ...['', 'OnEnter', 'OnExit'].flatMap((when) =>
    ['Before', 'After'].map((order) => ({
      name: `a plugin listed ${order.toLowerCase()} adds an import${when.replace(/([A-Z])/g, ' $1').toLowerCase()}`,
      setup: `importAdded${when}${order}`,
      subject: "import { greet } from './dep'; export const run = () => [greet(), GREET()];",
      gives: ['real', 'real'],
      // One that is added on exit comes after the wrapping.
      mocked: ['mock', when === 'OnExit' ? 'real' : 'mock'],
    })),
  ),
  ...['First', 'Last'].map((order) => ({
    name: `the CommonJS transform is listed ${order.toLowerCase()}`,
    setup: `commonJs${order}`,
    commonJsOnly: true,
    subject: `
      import first, { greet } from './dep';
      export const run = async () => [first(), greet(), (await import('./dep')).greet()];`,
    gives: ['real', 'real', 'real'],
  })),
  {
    name: 'with lazy: true, a package loads on first use',
    setup: 'lazy',
    commonJsOnly: true,
    subject: `
      import { greet } from './dep';
      import { EOL } from 'node:os';
      import { never } from 'not-installed';
      export class Service { constructor(first: never) { never(); } }
      export const run = () => greet(EOL);`,
  },
  {
    name: 'a lazy module loads no earlier than its first use',
    setup: 'lazyFiles',
    commonJsOnly: true,
    files: { 'late.ts': "throw new Error('loaded');" },
    subject: `
      import { greet } from './dep';
      // @inject
      import { late } from './late';
      export { late };
      export const unused = () => late();
      export const run = () => greet();`,
  },
  {
    name: 'legacy decorators see the imported class itself',
    setup: 'legacyDecorators',
    subject: `
      import 'reflect-metadata';
      import { greet, Token } from './dep';
      import { Inject, Loud, tokens } from './decorators';
      @Loud
      export class Service {
        constructor(@Inject(Token) readonly token?: Token) {}
        @Inject(Token) field = greet();
        @Inject(Token) method() { return greet(); }
      }
      export const run = () =>
        [tokens.map((each) => each === Token), Service.loud, new Service().field, new Service().method()];`,
    files: {
      'decorators.ts': `
        export const tokens = [];
        Reflect.metadata ??= () => () => {};
        export const Inject = (token) => () => { tokens.push(token); };
        export const Loud = (target) => { target.loud = true; };`,
    },
    gives: [[true, true, true], true, 'real', 'real'],
  },
  {
    name: '2023-11 decorators see the imported class itself',
    setup: 'standardDecorators',
    subject: `
      import { greet, Token } from './dep';
      import * as decorators from './decorators';
      import { Inject, tokens } from './decorators';
      export @decorators.Wrap class Service {
        @Inject(Token) accessor field = greet();
        @decorators.Inject(Token) method() { return [greet(), Service.wrapped]; }
      }
      export const run = () => [tokens.map((each) => each === Token), new Service().field, new Service().method()];`,
    files: {
      'decorators.ts': `
        export const tokens = [];
        export const Inject = (token) => () => { tokens.push(token); };
        export const Wrap = (base) => class extends base { static wrapped = true; };`,
    },
    gives: [[true, true], 'real', ['real', true]],
  },
];

const es5 = [
  {
    name: 'ES5: classes, generators, async functions, spread and loops',
    subject: `
      import { greet, Token } from './dep';
      import * as ns from './dep';
      export class Child extends Token {
        field = greet();
        get value() { return ns.greet(...[1]); }
      }
      function* produce() { yield greet\`tag\`; yield ns.greet?.(); }
      export async function run() {
        const later = [];
        for (let index = 0; index < 1; index++) later.push(() => greet(index));
        { const greet = () => 'local'; later.push(greet); }
        const child = new Child(...[]);
        return [await greet?.(), child.field, child.value, [...produce()], later.map((each) => each()), child instanceof Token];
      }`,
    gives: ['real', 'real', 'real', ['real', 'real'], ['real', 'local'], true],
  },
  {
    name: 'ES5: import() in an async function',
    subject: `
      export async function run() {
        const { greet } = await import('./dep');
        return [greet(), (await import('./dep')).greet(), await import('./dep').then((ns) => ns.greet())];
      }`,
    gives: ['real', 'real', 'real'],
  },
  {
    name: 'ES5: a destructured require()',
    commonJsOnly: true,
    subject: `
      const { greet, default: first, Token: { id } } = require('./dep');
      const { greet: defaulted = () => 'default' } = require('./dep');
      const { Token, ...rest } = require('./dep');
      export const run = () => [greet(), first(), defaulted(), rest.greet(), id];`,
    gives: ['real', 'real', 'real', 'real', 'token'],
  },
].map((each) => ({ ...each, setup: 'es5' }));

const loading = [
  {
    name: 'require() whole, destructured, by member, inline and late',
    commonJsOnly: true,
    file: 'subject.js',
    subject: `
      const whole = require('./dep'), { greet, ...rest } = require('./dep');
      const member = require(\`./dep\`).greet;
      const { greet: first, ...others } = require('./dep');
      let late;
      const name = './dep';
      exports.run = () => [
        whole.greet(), greet(), member(), first(), rest.default(), others.default(), require('./dep').greet(),
        (late ??= require('./dep')).greet(), require(name).greet(),
      ];`,
    gives: Array(9).fill('real'),
  },
  {
    name: 'a variable that may hold either of two modules is not taken for the first',
    commonJsOnly: true,
    files: { 'one.ts': 'export const limit = 1;', 'two.ts': 'export const limit = 2;' },
    subject: `
      let config = require('./one');
      if (config.limit) config = require('./two');
      let { limit } = require('./one');
      limit += 2;
      export const run = () => [config.limit, limit, require('./one').limit];`,
    target: './one',
    mocking: "require('syringe').override(Dep, 'limit', 9);",
    gives: [2, 3, 1],
    mocked: [2, 3, 9],
  },
  {
    name: 'import() parsed as an expression of its own',
    setup: 'importExpressions',
    subject: "export const run = async () => (await import('./dep')).greet();",
  },
  {
    name: 'import() awaited, chained, computed and gathered',
    subject: `
      const name = './dep';
      export async function run() {
        const { greet } = await import('./dep');
        const [gathered] = await Promise.all([import('./dep')]);
        const chained = await import('./dep').then(({ greet }) => greet());
        return [greet(), gathered.greet(), chained, (await import(name)).greet(), (await import(\`./\${'dep'}\`)).greet()];
      }`,
    gives: Array(5).fill('real'),
  },
];

// `kept` is past the point of use, so only a marked import lets a mock reach it.
const KEEPS = 'const [kept] = [greet]; export const run = () => kept();';
const IMPORT = "import { greet } from './dep';";
const REQUIRE = "const { greet } = require('./dep');";
const marked = (name, head, rest) => ({ name, subject: `${head}\n${KEEPS}`, ...rest });
const unmarked = (name, head, rest) => marked(name, head, { mocked: 'real', ...rest });

const markers = [
  ...['// @inject', '//@inject', '/* @inject */', '/** @inject */', '/*@inject*/'].flatMap((comment) => [
    marked(`${comment} marks the import below`, `${comment}\n${IMPORT}`),
    marked(`${comment} marks the import that it follows`, `${IMPORT} ${comment}`),
  ]),
  ...[
    '// @Inject',
    '// @INJECT',
    '// @ inject',
    '// @inject.',
    '// @inject kept below, where a=b',
    '// @inject: kept below',
    '// @inject - kept below',
    '// @inject — kept below',
    '// @inject--kept below',
    '// @inject (kept below)',
    '//\u00a0@inject\u00a0kept',
    '/*! @inject */',
  ].map((comment) => marked(`the near miss ${comment}`, `${comment}\n${IMPORT}`)),
  marked('a marker in a longer JSDoc', `/**\n * Kept below.\n * @inject\n * @see dep\n */\n${IMPORT}`),
  marked('a marker before its import on one line', `/* @inject */ ${IMPORT}`),
  marked('a marker inside its import', "import {\n  // @inject\n  greet,\n} from './dep';"),
  marked('a marker above other comments', `// @inject\n\n// eslint-disable-next-line\n/* x */\n${IMPORT}`),
  marked('a marker beside other scripts', `// Привет 안녕 🎉\n// @inject -- für später\n${IMPORT}`),
  marked('a marker with a reason', `// @inject -- kept below\n${IMPORT}`),
  marked('a marker after an import with no semicolon', "import { greet } from './dep' // @inject"),
  marked('a marker below an elided import', `import { Shape } from './dep';\n// @inject\n${IMPORT}`),
  marked('a marker above an elided import', `${IMPORT} // @inject\nimport type { Shape } from './dep';`),
  marked('a marker with CRLF', `import './dep';\r\n/**\r\n * @inject\r\n */\r\n${IMPORT}\r`),
  marked('a line marker with CRLF', `// @inject\r\n${IMPORT}\r`),
  marked('a marker after a byte-order mark', `\ufeff// @inject\n${IMPORT}`),
  marked('a marker after a directive and wide characters', `'use strict'; // é𝒳\n// @inject\n${IMPORT}`),
  marked('a marker on a default import', "// @inject\nimport greet from './dep';"),
  marked('a marker on a namespace', "// @inject\nimport * as ns from './dep';\nconst { greet } = ns;"),
  marked('a marker on an exported require()', `// @inject\nexport ${REQUIRE}`, { commonJsOnly: true }),
  marked('a marker on require()', `// @inject\n${REQUIRE}`, { commonJsOnly: true }),
  marked('a marker on require() in ES5', `// @inject\n${REQUIRE}`, { commonJsOnly: true, setup: 'es5' }),
  marked('a marker on import = require', "// @inject\nimport ns = require('./dep');\nconst { greet } = ns;", {
    commonJsOnly: true,
  }),
  marked(
    'a marker on require() in a function',
    `const greet = (() => {\n// @inject\n${REQUIRE}\nreturn greet;\n})();`,
    { commonJsOnly: true },
  ),
  unmarked('an import with no marker', IMPORT),
  unmarked(
    "an elided import's marker stays with it",
    `// @inject\nimport { Shape } from './dep';\n${IMPORT}`,
  ),
  unmarked("the next import's marker", `${IMPORT}\n// @inject\nimport './dep';`),
  unmarked("the next import's marker, on the same line", `${IMPORT} /* @inject */ import './dep';`),
  unmarked("the last import's marker", `import './dep'; // @inject\n${IMPORT}`),
  unmarked("the last import's marker, on the same line", `${IMPORT} import './dep'; // @inject`),
  unmarked('comments that are not markers', `// @inject(Token)\n// @injected\n// Do not @inject\n${IMPORT}`),
  marked('a path with spaces, accents, quotes and brackets', `// @inject\n${IMPORT}`, {
    folder: "Zoë's `${app}` (old) [id] {a,b}",
  }),
];

const injecting = (name, inject, rest) => marked(`inject: ${name}`, IMPORT, { options: { inject }, ...rest });
const markedOnly = { options: { imports: 'marked' } };

const options = [
  marked("imports: 'marked' reaches a marked import", `// @inject\n${IMPORT}`, markedOnly),
  {
    name: "imports: 'marked' leaves the other imports alone",
    subject: `
      import { greet } from './dep'; // @inject
      import other from './dep';
      export const run = () => [greet(), other()];`,
    gives: ['real', 'real'],
    mocked: ['mock', 'real'],
    ...markedOnly,
  },
  injecting('a path', './by-path/dep', { folder: 'by-path' }),
  injecting('a path with its extension', './by-file/dep.ts', { folder: 'by-file' }),
  injecting('a path with brackets', './(app) [id]/dep', { folder: '(app) [id]' }),
  injecting('a glob', './by-glob/**', { folder: 'by-glob' }),
  injecting('a glob with extensions', './by-braces/*.{js,ts}', { folder: 'by-braces' }),
  injecting('a glob for any folder', '**/dep'),
  injecting('another module', ['./elsewhere/**', 'dep'], { mocked: 'real' }),
  injecting('an exception to a glob', ['./but/**', '!./but/dep'], { folder: 'but', mocked: 'real' }),
  injecting('an exception marks nothing else', ['node:fs', '!./elsewhere'], { mocked: 'real' }),
  marked("inject with imports: 'marked'", IMPORT, { options: { imports: 'marked', inject: '**/dep' } }),
  ...[
    ['os', 'node:os'],
    ['node:os', 'os'],
    ['node:*', 'os'],
  ].map(([inject, specifier]) =>
    marked(`inject: '${inject}' names '${specifier}'`, `import { endianness } from '${specifier}';`, {
      subject: `import { tmpdir } from '${specifier}'; const [kept] = [tmpdir]; export const run = () => kept() === 'mock';`,
      options: { inject },
      target: 'node:os',
      mocking: "intercept(Dep, 'tmpdir', { returns: 'mock' });",
      gives: false,
      mocked: true,
    }),
  ),
  {
    name: "inject: 'node:*' names no package",
    subject: `
      import picomatch from 'picomatch';
      import { same } from './same';
      export const run = () => same(picomatch);`,
    files: { 'same.ts': "export const same = (value) => value === require('picomatch' + '');" },
    options: { inject: 'node:*' },
    commonJsOnly: true,
    gives: true,
  },
];

checkBehaviours([
  ...jsx,
  ...typescript,
  ...exporting,
  ...naming,
  ...otherPlugins,
  ...es5,
  ...loading,
  ...markers,
  ...options,
]);
