const { spawnSync } = require('node:child_process');
const path = require('node:path');

/** Runs `tsc` on the project in a folder. `compiler` is a package that can be found from there. */
function compile(folder, compiler = 'typescript') {
  const manifest = require.resolve(`${compiler}/package.json`, { paths: [folder] });
  const args = [path.join(path.dirname(manifest), 'bin/tsc'), '-p', folder];
  const { stdout, status } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  return { stdout, status };
}

module.exports = { compile };
