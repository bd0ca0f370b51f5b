const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { stripVTControlCharacters } = require('node:util');
const { COMPILERS } = require('./compilers');

const ROOT = path.resolve(__dirname, '../..');
const NOT_COMPILED = ['/node_modules/', '/packages/[^/]+/build/', '/entries/'];
/** The configuration under which Jest leaves a project's `uncompiled` folder as it is, like a package. */
const WITH_UNCOMPILED = { transformIgnorePatterns: [...NOT_COMPILED, '/uncompiled/'] };

const PRESETS = [
  ['@babel/preset-env', { targets: { node: 'current' } }],
  ['@babel/preset-react', { runtime: 'automatic' }],
  '@babel/preset-typescript',
];

/**
 * A scratch project that has this checkout installed as `syringe`. It lies inside the checkout, so that it
 * finds Jest and Babel there. Call `remove` when done.
 */
class Project {
  /** `copy` is a folder of fixtures, and `files` maps paths to text. */
  constructor({ copy, files = {}, name = 'project' } = {}) {
    fs.mkdirSync(path.join(ROOT, '.tmp'), { recursive: true });
    this.root = fs.mkdtempSync(path.join(ROOT, '.tmp', `${name}-`));
    if (copy) fs.cpSync(copy, this.root, { recursive: true });
    this.write({ 'package.json': '{ "name": "scratch" }', ...files });
    fs.mkdirSync(path.join(this.root, 'node_modules'), { recursive: true });
    fs.symlinkSync(ROOT, path.join(this.root, 'node_modules', 'syringe'), 'junction');
  }

  write(files) {
    for (const [name, text] of Object.entries(files)) {
      const file = path.join(this.root, name);
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, text);
    }
  }

  read(name) {
    return fs.readFileSync(path.join(this.root, name), 'utf8');
  }

  /**
   * Runs real Jest. `config` and `babel` are laid over a plain Syringe set-up; `babel: null` keeps the
   * project's own file. `compiler` names one of `COMPILERS` to use in place of Babel, under `withSyringeConfig`
   * with `syringe` as its options; `syringe: null` leaves Syringe out there.
   */
  jest({
    config = {},
    babel = {},
    compiler,
    syringe = {},
    args = ['--runInBand'],
    node = [],
    esm = false,
    binary,
  } = {}) {
    const settings = {
      ...(compiler ? { transform: COMPILERS[compiler](esm) } : { testEnvironment: 'syringe/jest' }),
      cacheDirectory: '<rootDir>/.cache',
      // A link has no `node_modules` in its real path, so Jest would compile Syringe itself.
      transformIgnorePatterns: NOT_COMPILED,
      ...(esm && { extensionsToTreatAsEsm: ['.ts', '.tsx'] }),
      ...config,
    };
    let json = JSON.stringify(settings);
    if (compiler) {
      if (syringe) json = `require('syringe/config').withSyringeConfig(${json}, ${JSON.stringify(syringe)})`;
      this.write({ 'jest.config.cjs': `module.exports = ${json};` });
    } else if (babel) {
      this.write({
        'babel.config.json': JSON.stringify({ presets: PRESETS, plugins: ['syringe/babel'], ...babel }),
      });
    }
    return this.run({ args: ['--config', compiler ? 'jest.config.cjs' : json, ...args], node, esm, binary });
  }

  /** Runs real Jest on the project as it is. Gives the exit status, the output, and each test by its full name. */
  run({ args = ['--runInBand'], node = [], esm = false, binary = process.execPath } = {}) {
    const report = path.join(this.root, 'report.json');
    fs.rmSync(report, { force: true });
    const run = spawnSync(
      binary,
      [
        ...(esm ? ['--experimental-vm-modules', '--no-warnings'] : []),
        ...node,
        path.join(ROOT, 'node_modules/jest/bin/jest.js'),
        ...['--json', '--outputFile', report, ...args],
      ],
      {
        cwd: this.root,
        encoding: 'utf8',
        maxBuffer: 1e8,
        timeout: 300_000,
        env: { ...process.env, FORCE_COLOR: '0' },
      },
    );
    return resultOf(run, report);
  }

  remove() {
    fs.rmSync(this.root, { recursive: true, force: true });
  }
}

/** What a runner's process has printed, and written to its `report`. */
function resultOf(run, report) {
  const results = fs.existsSync(report) ? JSON.parse(fs.readFileSync(report, 'utf8')) : { testResults: [] };
  const tests = results.testResults.flatMap((file) => file.assertionResults);
  return {
    status: run.status,
    output: stripVTControlCharacters(run.stdout + run.stderr),
    results,
    tests: Object.fromEntries(
      tests.map((each) => [
        each.fullName,
        { ...each, text: stripVTControlCharacters(each.failureMessages.join('\n\n')) },
      ]),
    ),
  };
}

/** Runs Jest once in a project made for the purpose. */
function runJest({ copy, files, name, ...options }) {
  return inProject({ copy, files, name }, (project) => project.jest(options));
}

/** Makes a project for one piece of work, and removes it afterwards. */
function inProject(contents, work) {
  const project = new Project(contents);
  try {
    return work(project);
  } finally {
    project.remove();
  }
}

/** Asserts that a run passed and had tests, and shows its output if not. */
function expectPassed(run, count) {
  if (run.status !== 0) throw new Error(`The run failed:\n${run.output.slice(-20_000)}`);
  if (count === undefined) expect(run.results.numPassedTests).toBeGreaterThan(0);
  else expect(run.results.numPassedTests).toBe(count);
}

module.exports = { expectPassed, inProject, PRESETS, Project, resultOf, ROOT, runJest, WITH_UNCOMPILED };
