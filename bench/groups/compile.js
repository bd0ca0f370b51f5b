// Compiling real TypeScript with the plugin, without it, and with its nearest peer.
const fs = require('node:fs');
const path = require('node:path');
const { ROOT } = require('../../test/support/project');
const { inNode } = require('../children');
const { row } = require('../table');

function corpus() {
  if (process.env.BENCH_SOURCES) return [path.resolve(process.env.BENCH_SOURCES)];
  const packages = path.join(ROOT, 'packages');
  return fs
    .readdirSync(packages)
    .map((name) => path.join(packages, name, 'src'))
    .filter((folder) => fs.existsSync(folder));
}

module.exports = () => {
  const settings = { folders: corpus(), warmUp: 1, rounds: 5 };
  const { files, lines, syringe, plain, mockable } = inNode(
    require.resolve('../compiling'),
    'measureCorpus',
    settings,
  );
  const work = `Compiling ${files} files of TypeScript, ${lines.toLocaleString('en')} lines`;
  return [
    row({ work, ours: syringe, peer: 'no plugin', theirs: plain, atMost: 1.05 }),
    row({ work, ours: syringe, peer: 'babel-plugin-mockable-imports', theirs: mockable }),
  ];
};
