// Installs this checkout as `syringe`, and generates Prisma's client into node_modules.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const folder = path.resolve(__dirname, '..');
const link = path.join(folder, 'node_modules/syringe');
fs.rmSync(link, { force: true });
fs.symlinkSync(path.resolve(folder, '../..'), link, 'junction');

execFileSync(process.execPath, ['node_modules/prisma/build/index.js', 'generate', '--no-hints'], {
  cwd: folder,
  stdio: 'inherit',
  // `generate` never runs the schema engine, but downloads it unless it is given a file to use.
  env: { ...process.env, CHECKPOINT_DISABLE: '1', PRISMA_SCHEMA_ENGINE_BINARY: process.execPath },
});
