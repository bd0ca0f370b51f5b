const { execFileSync } = require('node:child_process');
const path = require('node:path');
const { Project } = require('../support/project');
const { compile, plain, refusal, sandbox } = require('./support/sandbox');

const named = (name) => `export const name = () => '${name}'; export default name;`;
const FILES = {
  'src/mailer.ts': named('mailer'),
  'src/mailer.dev.ts': named('dev'),
  'src/mailer.wrap.ts': "import { name as inner } from './mailer'; export const name = () => `[${inner()}]`;",
  'src/mailer/index.ts': named('folder'),
  'src/store/index.ts': named('store'),
  'src/other/mailer.ts': named('other'),
  'src/flag.ts': `
    import * as dev from './mailer.dev';
    export const flag = { on: false, asked: [] };
    export default (namespace, specifier) => (flag.asked.push(specifier), flag.on ? dev : namespace);`,
  'src/shapes.ts': `
    export function receiver() { return typeof this; }
    export class Box { size = 1 }
    export let count = 0;
    export const bump = () => count++;
    export type Size = number;`,
  'src/same.ts': 'export default (namespace) => namespace;',
  'node_modules/smtp/index.js': "exports.name = () => 'smtp';",
  'node_modules/smtp.js/index.js': "exports.name = () => 'smtp.js';",
  'node_modules/@acme/ses/index.js': "exports.name = () => 'ses';",
};

let project;
beforeAll(() => {
  project = new Project({ name: 'swaps (é) [1]', files: FILES });
});
afterAll(() => project.remove());

const settingsFor = (options, rest) => ({ root: project.root, file: 'src/app.ts', options, ...rest });
const TO_DEV = { './src/mailer': './src/mailer.dev' };
const toDev = (specifier) => (specifier === './mailer' ? './mailer.dev' : undefined);
const DYNAMIC = { resolvers: { flag: { dynamic: './src/flag' }, same: { dynamic: './src/same.ts' } } };

describe.each(['production', 'test'])('in the %s env', (env) => {
  const load = (source, options, { file = 'src/app.ts', ...rest } = {}) =>
    sandbox({ ...FILES, [file]: source }, { root: project.root, options, env, ...rest })(`./${file}`);
  const nameFrom = (specifier, options, { marker = '', ...rest } = {}) =>
    load(`${marker}\nimport { name } from '${specifier}'; export default name();`, options, rest).default;

  describe('overrides', () => {
    test.each(['plain', 'es5', 'commonJsFirst', 'importExpressions'])(
      'swap every form of import (%s)',
      async (setup) => {
        const app = load(
          `import first, { name } from './mailer';
         import * as ns from './mailer.ts';
         export { name as passed } from './mailer';
         export * from './mailer';
         export * as whole from './mailer';
         namespace Inner { export const required = require(\`./mailer\`); }
         export const run = async () =>
           [first, name, ns.name, require('./mailer').name, Inner.required.name, (await import('./mailer')).name];`,
          { overrides: TO_DEV },
          { setup },
        );
        const all = [...(await app.run()), app.passed, app.name, app.whole.name];
        expect(all.map((name) => name())).toEqual(Array(9).fill('dev'));
      },
    );

    test('swap import = require', () => {
      const source = "import mailer = require('./mailer'); export default mailer.name();";
      expect(load(source, { overrides: TO_DEV }).default).toBe('dev');
    });

    test.each([
      ['from another folder', '../mailer', TO_DEV, 'dev', 'src/other/app.ts'],
      ['named with extensions', './mailer', { './src/mailer.ts': './src/mailer.dev.js' }, 'dev'],
      ['named by a folder', './store/index', { './src/store': './src/mailer.dev' }, 'dev'],
      ['imported as a dot', '.', { './src/store/index.ts': './src/mailer' }, 'mailer', 'src/store/app.ts'],
      ['with a folder', './mailer', { './src/mailer': './src/store' }, 'store'],
      ['with a package', './mailer', { './src/mailer': '@acme/ses' }, 'ses'],
      ['that is a package', 'smtp', { smtp: './src/mailer.dev' }, 'dev'],
      ['that is a package named like a file', 'smtp.js', { 'smtp.js': './src/mailer.dev' }, 'dev'],
      ['that is a package, with another', 'smtp', { smtp: '@acme/ses' }, 'ses'],
      ['that is built in', 'node:os', { os: './src/mailer.dev' }, 'dev'],
      ['with one that imports it', './mailer', { './src/mailer': './src/mailer.wrap' }, '[mailer]'],
      ['once, not in a chain', './mailer', { ...TO_DEV, './src/mailer.dev': './src/store' }, 'dev'],
    ])('swap a module %s', (_, specifier, overrides, name, file = 'src/app.ts') => {
      expect(nameFrom(specifier, { overrides }, { file })).toBe(name);
    });

    test.each([
      ['of the same name in another folder', './other/mailer', 'other'],
      ['that is a folder of the same name', './mailer/index', 'folder'],
    ])('leave a module %s', (_, specifier, name) => {
      expect(nameFrom(specifier, { overrides: TO_DEV })).toBe(name);
    });

    test('take absolute paths', () => {
      const [from, to] = ['src/mailer.ts', 'src/mailer.dev.ts'].map((file) => path.join(project.root, file));
      expect(nameFrom('./mailer', { overrides: { [from]: to } })).toBe('dev');
    });
  });

  describe('a compile-time resolver', () => {
    test('is asked once for each marked import, with the importer', () => {
      const resolver = jest.fn(toDev);
      const app = load(
        `import { name as marked } from './mailer'; // @inject
         import { name as unmarked } from './mailer';
         import { name as declined } from 'smtp';
         // @inject
         import type { Size } from './shapes';
         // @inject
         export const required = require('./mailer');
         export default [marked(), unmarked(), declined(), required.name()];`,
        { resolver, inject: 'smtp' },
      );
      expect(plain(app.default)).toEqual(['dev', 'mailer', 'smtp', 'dev']);
      const importer = path.join(project.root, 'src/app.ts');
      expect(resolver.mock.calls).toEqual(['./mailer', 'smtp', './mailer'].map((each) => [each, importer]));
    });

    test('is not asked for a require() that is only near a marker', () => {
      const source = `export default [require('./mailer').name(), (() => {
        // @inject
        return require('./mailer').name();
      })()];`;
      expect(plain(load(source, { resolver: toDev }).default)).toEqual(['mailer', 'dev']);
    });

    test.each([
      '// @inject resolveWith=dev',
      '/** @inject resolveWith = dev */',
      '// @inject resolveWith=dev -- why',
    ])('is chosen by %s', (marker) => {
      const options = { resolver: () => 'smtp', resolvers: { dev: toDev, other: () => './store' } };
      expect(nameFrom('./mailer', options, { marker })).toBe('dev');
    });

    test('wins over an override, which applies where it declines', () => {
      const overrides = { './src/mailer': './src/store' };
      const marker = '// @inject';
      expect(nameFrom('./mailer', { overrides, resolver: toDev }, { marker })).toBe('dev');
      expect(nameFrom('./mailer', { overrides, resolver: () => undefined }, { marker })).toBe('store');
    });

    test('lets its answer import what it replaces', () => {
      expect(nameFrom('./mailer', { inject: './src/mailer', resolver: () => './mailer.wrap' })).toBe(
        '[mailer]',
      );
    });
  });

  describe('a dynamic resolver', () => {
    test.each(['plain', 'es5', 'commonJsFirst'])('is asked at each use (%s)', (setup) => {
      const { flag, run } = load(
        `// @inject resolveWith=flag
         import first, { name } from './mailer';
         import * as ns from './mailer'; // @inject resolveWith=flag
         import { name as fixed } from './mailer';
         export { flag } from './flag';
         export const run = () => [first(), name(), ({ name }).name(), ns.name(), fixed(), ((name) => name)('local')];`,
        DYNAMIC,
        { setup },
      );
      expect(plain(flag.asked)).toEqual([]);
      expect(plain(run())).toEqual([...Array(5).fill('mailer'), 'local']);
      flag.on = true;
      expect(plain(run())).toEqual([...Array(4).fill('dev'), 'mailer', 'local']);
      expect(plain(flag.asked)).toEqual(Array(8).fill('./mailer'));
    });

    test.each(['plain', 'classicJsx'])('keeps receivers, new, JSX, types and live values (%s)', (setup) => {
      const app = load(
        `import React from 'react';
         // @inject resolveWith=same
         import { Box, bump, count, receiver, Size } from './shapes';
         enum Sizes { One = new Box().size }
         const size: Size = Sizes.One;
         bump();
         export default [receiver(), receiver?.(), receiver\`\`, size, count, (<Box />).type === Box];`,
        DYNAMIC,
        { setup, file: 'src/app.tsx' },
      );
      expect(plain(app.default)).toEqual(['undefined', 'undefined', 'undefined', 1, 1, true]);
    });

    test('gets the override of its module, and the specifier as written', () => {
      const app = load(
        `import { name } from './mailer'; // @inject resolveWith=flag
         export { flag } from './flag';
         export default name();`,
        { ...DYNAMIC, overrides: { './src/mailer': './src/store' } },
      );
      expect(plain([app.default, app.flag.asked])).toEqual(['store', ['./mailer']]);
    });
  });

  test('a file that names none of the swapped modules stays byte for byte', () => {
    const source = `import { name } from "./other/mailer";\nimport 'smtp'; // @inject\nname(require(\`./store\`), './mailer');`;
    const options = { overrides: TO_DEV, resolver: toDev, ...DYNAMIC };
    expect(compile(source, settingsFor(options, { env }))).toBe(compile(source, settingsFor({}, { env })));
  });
});

test('beside a swapped import, the rest of the file stays byte for byte', () => {
  const source = `import a from "./store";\nimport b from "./mailer";\nimport c from '\\x73mtp';\nexport default [a, b, c];`;
  const output = (options) => compile(source, settingsFor(options, { env: 'production', presets: [] }));
  expect(output({ overrides: TO_DEV })).toBe(output(null).replace('./mailer', './mailer.dev'));
});

test('native ES modules get specifiers that Node can load', () => {
  const app = `
    import { name } from './mailer.js';
    import { name as smtp } from 'smtp';
    import { name as wrapped } from './store/index.js';
    // @inject resolveWith=same
    import { receiver } from './shapes.js';
    console.log(name(), smtp(), wrapped(), receiver(), (await import('./mailer.js')).name());`;
  const overrides = { ...TO_DEV, smtp: './src/other/mailer', './src/store': './src/mailer/' };
  const options = { overrides, ...DYNAMIC };
  for (const env of ['production', 'test']) {
    const sources = Object.entries({ ...FILES, 'src/app.ts': app }).filter(([file]) =>
      file.startsWith('src'),
    );
    for (const [file, source] of sources) {
      const code = compile(
        source,
        settingsFor(options, { env, file, presets: ['@babel/preset-typescript'] }),
      );
      project.write({ [file.replace(/^src(.*)\.ts$/, 'out$1.js')]: code });
    }
    project.write({ 'out/package.json': '{ "type": "module" }' });
    const printed = execFileSync(process.execPath, [path.join(project.root, 'out/app.js')], {
      encoding: 'utf8',
    });
    expect(printed).toBe('dev other folder undefined dev\n');
  }
});

describe.each(['production', 'test'])('bad input, in the %s env', (env) => {
  const IMPORT = "import { name } from './mailer';";
  const MARKED = `// @inject\n${IMPORT}`;
  const dynamically = (code) => `// @inject resolveWith=flag\n${code}`;
  const fail = () => {
    throw new Error('no flags');
  };

  test.each([
    [
      'an unknown resolver',
      `// @inject resolveWith=flg\n${IMPORT}`,
      DYNAMIC,
      'There is no resolver named "flg". Add it to the "resolvers" option of syringe/babel, which has: flag, same.',
      1,
    ],
    [
      'a resolver where there are none',
      dynamically("const a = require('./mailer');"),
      {},
      'which has: none.',
      1,
    ],
    [
      'an inherited name',
      `// @inject resolveWith=toString\n${IMPORT}`,
      DYNAMIC,
      'no resolver named "toString"',
      1,
    ],
    ['an empty name', `// @inject resolveWith=\n${IMPORT}`, DYNAMIC, 'no resolver named ""', 1],
    [
      'an unknown setting',
      `// @inject with=flag\n${IMPORT}`,
      DYNAMIC,
      '@inject has no setting "with=flag"',
      1,
    ],
    ['a setting with no =', `// @inject resolveWith flag\n${IMPORT}`, DYNAMIC, 'is resolveWith=name.', 1],
    [
      'an override that points nowhere',
      `\n${IMPORT}`,
      { overrides: { './src/mailer': './mailer.dev' } },
      "The override of './src/mailer' points to './mailer.dev', but there is no such module in",
      2,
    ],
    [
      'an override to a missing package',
      IMPORT,
      { overrides: { './src/mailer': 'src/a' } },
      "points to 'src/a'",
      1,
    ],
    [
      'an override into a package',
      IMPORT,
      { overrides: { './src/mailer': 'smtp/a' } },
      "points to 'smtp/a'",
      1,
    ],
    ['a resolver that throws', MARKED, { resolver: fail }, "threw for './mailer': Error: no flags", 2],
    [
      'an answer that points nowhere',
      MARKED,
      { resolver: () => './nope' },
      "answered './nope' for './mailer'",
      2,
    ],
    ['an answer of null', MARKED, { resolver: () => null }, 'but it returned null.', 2],
    ['an empty answer', MARKED, { resolver: () => '' }, 'but it returned an empty string.', 2],
    ['an async resolver', MARKED, { resolver: async () => 'smtp' }, 'it returned [object Promise].', 2],
    [
      'a named resolver on a computed specifier',
      dynamically('const a = require(process.argv[2]);'),
      { resolvers: { flag: toDev } },
      'so it needs a string here',
      2,
    ],
    [
      'a dynamic resolver that points nowhere',
      dynamically(IMPORT),
      { resolvers: { flag: { dynamic: './flag' } } },
      "The dynamic resolver points to './flag', but there is no such module",
      2,
    ],
    ['a dynamic require()', dynamically("const a = require('./mailer');"), DYNAMIC, 'needs an `import`', 2],
    ['a dynamic export from', dynamically("export * from './mailer';"), DYNAMIC, 'needs an `import`', 2],
    ['a dynamic re-export', dynamically(`${IMPORT}\nexport { name };`), DYNAMIC, 'cannot be re-exported', 3],
  ])('%s is shown in a code frame', (_, source, options, cause, line) => {
    const message = refusal(source, settingsFor(options, { env }));
    expect(message).toContain(cause);
    expect(message).toContain(`> ${line} | ${source.split('\n')[line - 1]}`);
  });

  test('a dynamic import as a tag of uncompiled JSX is shown in a code frame', () => {
    const source = dynamically("import { Box } from './shapes';\n<Box />;");
    const message = refusal(
      source,
      settingsFor(DYNAMIC, { env, presets: [], parserOpts: { plugins: ['jsx'] } }),
    );
    expect(message).toContain('Assign it to a variable where you render it.');
    expect(message).toContain('> 3 | <Box />;');
  });

  test('an override of a module that does not exist is refused', () => {
    expect(refusal('', settingsFor({ overrides: { './mailer': './src/mailer.dev' } }, { env }))).toContain(
      `replaces './mailer', but there is no such module in ${project.root}. Paths are relative to Babel's root.`,
    );
  });
});
