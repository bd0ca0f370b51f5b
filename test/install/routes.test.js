const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { filesOf } = require('../support/docs');
const { ROOT } = require('../support/project');
const { Consumer } = require('./consumer');

const TOOLS = ['jest@30', '@babel/core@7', '@babel/preset-env@7', '@babel/preset-typescript@7'];
const ENTRIES = {
  syringe: 'intercept',
  'syringe/babel': 'default',
  'syringe/config': 'withSyringeConfig',
  'syringe/jest': 'withSyringe',
  'syringe/wiring': 'adapter',
};

let consumer;
beforeEach(() => void (consumer = new Consumer()));
afterEach(() => consumer.remove());

test.each([
  ['a tarball', () => consumer.pack()],
  ['a git URL', () => `git+${pathToFileURL(ROOT)}`],
])("the README's example passes with Syringe installed from %s", (_, source) => {
  consumer.install(...TOOLS, source());
  consumer.write(filesOf('README.md'));
  expect(consumer.jest([])).toMatchObject({ success: true, numPassedTests: 1 });
});

test('every entry gives the same things to require and to import', () => {
  consumer.install(...TOOLS, consumer.pack());
  expect(
    consumer.run(process.execPath, ['-e', "require('syringe/jest/jsdom')"], { mayFail: true }),
  ).toContain('npm install --save-dev jest-environment-jsdom');
  consumer.install('jest-environment-jsdom@30');
  consumer.write({
    'entries.mjs': `
      import { createRequire } from 'node:module';
      const require = createRequire(import.meta.url);
      for (const [entry, name] of Object.entries(${JSON.stringify({ ...ENTRIES, 'syringe/jest/jsdom': 'default' })})) {
        const [imported, required] = [(await import(entry))[name], require(entry)];
        console.log(typeof imported === 'function' && imported === (required[name] ?? required));
      }`,
  });
  expect(consumer.run(process.execPath, ['entries.mjs'])).toBe('true\n'.repeat(6));
});

test('the tarball passes publint and attw', () => {
  const tarball = consumer.pack();
  const tool = (name) => path.join(ROOT, 'node_modules/.bin', name);
  expect(consumer.run(tool('publint'), ['run', tarball, '--strict'])).toContain('All good');
  expect(consumer.run(tool('attw'), [tarball, '--no-emoji', '--no-color'])).toContain('No problems found');
});
