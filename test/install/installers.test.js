const fs = require('node:fs');
const path = require('node:path');
const { filesOf } = require('../support/docs');
const { Consumer } = require('./consumer');

const TOOLS = ['jest@30', '@babel/core@7', '@babel/preset-env@7', '@babel/preset-typescript@7'];

let tools, tarball, consumer;
beforeAll(() => {
  tools = new Consumer();
  tarball = tools.pack();
  // Both Yarns want to be `.bin/yarn`, so each is started by its file.
  tools.install('--no-bin-links', 'pnpm@10', 'yarn@1', '@yarnpkg/cli-dist@4');
});
afterAll(() => tools.remove());
beforeEach(() => {
  consumer = new Consumer();
  fs.copyFileSync(tarball, path.join(consumer.root, 'syringe.tgz'));
});
afterEach(() => consumer.remove());

test.each([
  ['pnpm', 'pnpm/bin/pnpm.cjs', './syringe.tgz'],
  ['Yarn 1', 'yarn/bin/yarn.js', './syringe.tgz'],
  ['Yarn 4', '@yarnpkg/cli-dist/bin/yarn.js', 'syringe@file:./syringe.tgz'],
])("%s installs the tarball, and the README's example passes in both set-ups", (name, program, syringe) => {
  const registry = tools.run('npm', ['config', 'get', 'registry']).trim();
  const env = {
    'Yarn 1': { YARN_REGISTRY: registry },
    'Yarn 4': {
      YARN_NPM_REGISTRY_SERVER: registry,
      YARN_NODE_LINKER: 'node-modules',
      YARN_ENABLE_TELEMETRY: '0',
    },
  }[name];
  consumer.run(
    process.execPath,
    [path.join(tools.root, 'node_modules', program), 'add', '-D', ...TOOLS, syringe],
    { env },
  );
  consumer.write(filesOf('README.md'));
  expect(consumer.jest([])).toMatchObject({ success: true, numPassedTests: 1 });

  consumer.copy('test/install/fixtures/plain', 'packages/plain');
  consumer.write({
    'jest.config.js': filesOf('docs/set-up.md')['monorepo/jest.config.js'],
    'packages/plain/package.json': '{ "jest": { "transform": {} } }',
  });
  expect(consumer.jest([])).toMatchObject({ success: true, numPassedTests: 1 });
});

test('wiring runs from a production install, with no other package loaded', () => {
  consumer.run('npm', ['install', '--omit=dev', '--prefer-offline', '--no-audit', './syringe.tgz']);
  consumer.write({
    'main.js': `
      const { behaviour } = require('syringe/wiring');
      console.log(JSON.stringify([typeof behaviour, Object.keys(require.cache).slice(1)]));`,
  });
  const [type, loaded] = JSON.parse(consumer.run(process.execPath, ['main.js']));
  expect(type).toBe('function');
  expect(loaded.filter((file) => !/syringe[\\/](?:entries|packages)[\\/]wiring/.test(file))).toEqual([]);
  expect(fs.readdirSync(path.join(consumer.root, 'node_modules'))).not.toContain('jest');
});
