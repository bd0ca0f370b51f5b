const fs = require('node:fs');
const path = require('node:path');
const { expectPassed, PRESETS, Project, ROOT } = require('../support/project');

const FILES = {
  'mailer.js': "export const send = () => 'real';",
  'subject.js': "import { send } from './mailer'; export const signUp = () => send();",
  'main.test.js': `
    import { intercept } from 'syringe';
    import { send } from './mailer';
    import { signUp } from './subject';
    test('intercepts', () => {
      intercept(send, { returns: 'fake' });
      expect(signUp()).toBe('fake');
    });`,
};

/** Installs a copy of the build, of the same version, in which `change` has edited the plugin. */
function install(project, change) {
  const target = path.join(project.root, 'node_modules/syringe');
  fs.rmSync(target, { recursive: true });
  const builds = fs
    .readdirSync(path.join(ROOT, 'packages'))
    .map((name) => `packages/${name}/build`)
    .filter((build) => fs.existsSync(path.join(ROOT, build)));
  for (const part of ['package.json', 'entries', ...builds]) {
    fs.cpSync(path.join(ROOT, part), path.join(target, part), { recursive: true });
  }
  for (const name of ['index.js', 'compile-output.js']) {
    const file = path.join(target, 'packages/babel-plugin/build', name);
    fs.writeFileSync(file, change(fs.readFileSync(file, 'utf8')));
  }
}

test.each([
  ['the plugin in a Babel configuration', {}],
  ['the preset', { config: { preset: 'syringe' }, babel: { presets: PRESETS, plugins: [] } }],
  ['withSyringeConfig', { compiler: '@swc/jest' }],
])('with %s, what another build left in the cache is compiled again', (_, setUp) => {
  const project = new Project({ files: FILES });
  try {
    install(project, (code) => code.replace(/(?<=var PROTOCOL = )\d+/, '0'));
    expect(project.jest(setUp).output).toContain('compiled by another version of Syringe');
    install(project, (code) => code);
    expectPassed(project.jest(setUp), 1);
  } finally {
    project.remove();
  }
});

describe('a warm run equals a cold one', () => {
  const wrapped = (config, options = {}) =>
    `module.exports = require('syringe/config').withSyringeConfig(${JSON.stringify(config)}, ${JSON.stringify(options)});`;
  const named = (name) => `exports.name = '${name}';`;
  const PRINTS = "test('prints', () => require('fs').writeFileSync('seen', require('./subject').name));";

  /** What the subject's `name` is at first, and after each change to the files. */
  function namesSeen(files, ...changes) {
    const project = new Project({ files: { 'main.test.js': PRINTS } });
    try {
      return [files, ...changes].map((change) => {
        project.write(change);
        expectPassed(project.run({ args: ['--runInBand', '--cacheDirectory=.cache'] }));
        return project.read('seen');
      });
    } finally {
      project.remove();
    }
  }

  test.each([
    ['babel-jest', {}],
    ['no compiler', { transform: {} }],
  ])('under %s, after a file that a resolver reads has changed', (_, config) => {
    const files = {
      'jest.config.js': wrapped(config, { plugin: { resolver: './pick.js' } }),
      'pick.js': "module.exports = () => require('fs').readFileSync(__dirname + '/choice', 'utf8');",
      choice: './a',
      'a.js': named('a'),
      'b.js': named('b'),
      'subject.js': "exports.name = require('./store').name; // @inject",
    };
    expect(namesSeen(files, { choice: './b' })).toEqual(['a', 'b']);
  });

  test('after a specifier has come to mean another file', () => {
    const files = {
      'jest.config.js': wrapped(
        { transform: {} },
        { plugin: { overrides: { './store/index.js': './dev' } } },
      ),
      'store/index.js': named('folder'),
      'dev.js': named('dev'),
      'subject.js': "exports.name = require('./store').name;",
    };
    expect(namesSeen(files, { 'store.js': named('file') })).toEqual(['dev', 'file']);
  });

  test('for the map beside a prebuilt file that needs no shim, also after only that map has changed', () => {
    const map = (source) => JSON.stringify({ version: 3, sources: [source], names: [], mappings: 'AAAA' });
    const files = {
      'jest.config.js': wrapped({ transform: {} }),
      'subject.js':
        'exports.name = /\\w+\\.ts/.exec(new Error().stack)[0];\n/*# sourceMappingURL=the%20map */\n//# debugId=1',
      'the map': map('first.ts'),
    };
    expect(namesSeen(files, {}, { 'the map': map('second.ts') })).toEqual([
      'first.ts',
      'first.ts',
      'second.ts',
    ]);
  });

  test("for files of one text, where the transformer's key is the text alone", () => {
    const twin = "exports.name = require('./store').name;";
    const files = {
      'jest.config.js': wrapped(
        { transform: { js$: './by-text.cjs' } },
        { plugin: { overrides: { './b/store': './dev' } } },
      ),
      'by-text.cjs': 'module.exports = { process: (code) => ({ code }), getCacheKey: (code) => code };',
      ...{ 'a/index.js': twin, 'a/store.js': named('a'), 'b/index.js': twin, 'b/store.js': named('b') },
      'dev.js': named('dev'),
      'subject.js': "exports.name = require('./a').name + ' ' + require('./b').name;",
    };
    expect(namesSeen(files)).toEqual(['a dev']);
  });
});
