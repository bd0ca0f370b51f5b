// A suite that does not use Syringe, with a full cache. BENCH_SUITE names the configuration of a public one.
const path = require('node:path');
const { acrossProcesses } = require('../processes');
const { withSampleProject } = require('../sample-project');
const { row } = require('../table');

const CONTENDERS = { off: {}, idle: { options: {} }, isolated: { options: { isolateJestMocks: true } } };
const STATES = { idle: 'idle', isolated: 'with `isolateJestMocks`' };

function measure(label, file, atMost) {
  const timed = acrossProcesses(file, CONTENDERS, { rounds: 7 });
  const weighed = acrossProcesses(file, CONTENDERS, { rounds: 1, weighs: true });
  return Object.entries(STATES).flatMap(([name, state]) => {
    const common = { peer: 'Syringe off' };
    const work = `${label}, ${timed.off.passed[0]} tests, warm, ${state}`;
    return [
      row({ ...common, work: `${work}: CPU`, ours: timed[name].cpu, theirs: timed.off.cpu, atMost }),
      row({
        ...common,
        work: `${work}: peak heap`,
        ours: weighed[name].heap,
        theirs: weighed.off.heap,
        unit: 'B',
        atMost: 1.05,
      }),
    ];
  });
}

module.exports = () => {
  const file = process.env.BENCH_SUITE && path.resolve(process.env.BENCH_SUITE);
  if (file) return measure(`The suite in ${path.basename(path.dirname(file))}`, file, 1.03);
  return withSampleProject('@swc/jest', (sample) => measure('The sample project', sample, 1.05));
};
