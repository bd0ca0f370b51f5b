const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { ROOT } = require('../support/project');

/** A stranger's project: an empty folder outside the checkout. */
class Consumer {
  constructor() {
    this.root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'syringe user é-')));
    this.write({ 'package.json': '{ "name": "consumer", "private": true }' });
  }

  write(files) {
    for (const [name, text] of Object.entries(files)) {
      const file = path.join(this.root, name);
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, text);
    }
  }

  /** Copies a folder of the checkout in. */
  copy(from, to) {
    fs.cpSync(path.join(ROOT, from), path.join(this.root, to), { recursive: true });
  }

  /** Runs a program, and gives its output. It throws, with that output, if the program fails. */
  run(command, args, { cwd = this.root, env = {}, mayFail = false } = {}) {
    // Under `npm test`, npm's own variables would point a nested npm back at the checkout.
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^npm_(?!config_(?:registry|cache|cafile)$)|^NODE_ENV$/.test(name),
    );
    const result = spawnSync(command, args, {
      cwd,
      encoding: 'utf8',
      maxBuffer: 1e8,
      env: { ...Object.fromEntries(inherited), ...env },
    });
    const output = `${result.stdout}${result.stderr}`;
    if (result.status !== 0 && !mayFail) {
      throw new Error(`${command} ${args.join(' ')} failed:\n${output.slice(-20_000)}`);
    }
    return output;
  }

  install(...packages) {
    this.run('npm', ['install', '--save-dev', '--prefer-offline', '--no-audit', ...packages]);
  }

  /** Packs the checkout, as it is built now, into this project. */
  pack() {
    this.run('npm', ['pack', '--ignore-scripts', '--pack-destination', this.root], { cwd: ROOT });
    return path.join(
      this.root,
      fs.readdirSync(this.root).find((name) => name.endsWith('.tgz')),
    );
  }

  /** Runs the project's own Jest, from one of its folders if that is given, and gives the results. */
  jest(args, { node = process.execPath, flags = [], folder = '.', mayFail } = {}) {
    const [jest, report] = ['node_modules/jest/bin/jest.js', 'report.json'].map((name) =>
      path.join(this.root, name),
    );
    fs.rmSync(report, { force: true });
    this.run(node, [...flags, jest, '--json', `--outputFile=${report}`, ...args], {
      cwd: path.join(this.root, folder),
      mayFail,
    });
    return JSON.parse(fs.readFileSync(report, 'utf8'));
  }

  remove() {
    fs.rmSync(this.root, { recursive: true, force: true });
  }
}

module.exports = { Consumer };
