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
