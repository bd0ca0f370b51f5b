const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

/** The program of one major version of Node: the running one, the one in `NODE_24` and its kin, or conda-forge's. */
function nodeBinary(major) {
  if (process.version.startsWith(`v${major}.`)) return process.execPath;
  const variable = `NODE_${major}`;
  if (process.env[variable]) return process.env[variable];
  const folder = path.join(os.tmpdir(), `syringe-node-${major}`);
  const binary = path.join(folder, 'bin/node');
  if (fs.existsSync(binary)) return binary;
  const args = ['create', '--yes', '--prefix', folder, '--channel', 'conda-forge', `nodejs=${major}`];
  const { status, error, stderr } = spawnSync('micromamba', args, { encoding: 'utf8' });
  if (status === 0) return binary;
  throw new Error(
    `These tests need Node ${major}. Set ${variable} to its program, or install micromamba.\n\n${error ?? stderr}`,
  );
}

module.exports = { nodeBinary };
