const { spawn, spawnSync } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { inProject, resultOf, ROOT } = require('./project');

/** The Vitest under test: this checkout's 4.1, unless the install tests name another, and a Node for it. */
const { VITEST_FOLDER = path.join(ROOT, 'node_modules/vitest'), VITEST_NODE = process.execPath } =
  process.env;
const CLI = path.join(VITEST_FOLDER, 'vitest.mjs');
const MAJOR = parseInt(require(path.join(VITEST_FOLDER, 'package.json')).version);

/** A plugin that runs the files in the order of their names. */
const IN_ORDER = `{ name: 'in-order', config: () => ({ test: { sequence: { sequencer: class {
  sort = (files) => files.sort((a, b) => a.moduleId.localeCompare(b.moduleId));
} } } }) }`;

/** A test file that was written for Jest, with its comment on the environment as Vitest spells it. */
function inVitestWords(code) {
  return code.replace(/@jest-(environment) syringe\/jest\/jsdom/, '@vitest-$1 jsdom');
}

/**
 * `config` and `test` are laid over a plain set-up. `plugins` is the source of more plugins, and `syringe` the
 * plugin's options; `null` leaves Syringe out.
 */
function configure(project, { config, test, plugins = [], syringe = {} }) {
  const all = [...plugins, ...(syringe ? [`syringe(${JSON.stringify(syringe)})`] : [])];
  const settings = { ...config, test: { globals: true, maxWorkers: 1, ...test } };
  project.write({
    'vitest.config.mjs': `${syringe ? "import { syringe } from 'syringe/vitest';" : ''}
      export default { ...${JSON.stringify(settings)}, plugins: [${all}] };`,
  });
}

function spawnOptions(project) {
  const env = { ...process.env, NO_COLOR: '1' };
  // Libraries would take it as a sign that Jest runs them.
  delete env.JEST_WORKER_ID;
  return { cwd: project.root, env, timeout: 300_000 };
}

/**
 * Runs real Vitest in a project, and gives what `Project.run` does for Jest. With `ownConfig` the project's
 * configuration is left as it is.
 */
function vitestIn(project, { ownConfig, args = [], ...settings } = {}) {
  if (!ownConfig) configure(project, settings);
  const report = path.join(project.root, 'report.json');
  fs.rmSync(report, { force: true });
  const reporters = ['--reporter=default', '--reporter=json', `--outputFile.json=${report}`];
  const run = spawnSync(VITEST_NODE, [CLI, 'run', ...reporters, ...args], {
    ...spawnOptions(project),
    encoding: 'utf8',
    maxBuffer: 1e8,
  });
  return resultOf(run, report);
}

/** Runs Vitest once in a project made for the purpose. */
function runVitest({ copy, files, name, ...options }) {
  return inProject({ copy, files, name }, (project) => vitestIn(project, options));
}

/** Starts Vitest in watch mode. `prints` waits for some words after those that it last waited for. */
function watchIn(project, settings = {}) {
  configure(project, settings);
  const child = spawn(VITEST_NODE, [CLI, '--watch'], { ...spawnOptions(project), timeout: 100_000 });
  const ended = once(child, 'close');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  return {
    async prints(words) {
      while (!output.includes(words)) {
        if (child.exitCode !== null || child.killed) {
          throw new Error(`Vitest never said "${words}":\n${output}`);
        }
        await new Promise((resolve) => setTimeout(resolve, 50));
      }
      output = output.slice(output.indexOf(words) + words.length);
    },
    stop: () => (child.kill(), ended),
  };
}

module.exports = { IN_ORDER, inVitestWords, MAJOR, runVitest, vitestIn, watchIn };
