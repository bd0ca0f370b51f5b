const os = require('node:os');
const { quartiles, ratios } = require('./statistics');

const COLUMNS = ['Work', 'Syringe', 'Compared with', 'Its figure', 'Ratio', 'Target', 'Result'];

/** Each unit's multiples, largest first. */
const SCALES = {
  ns: { s: 1e9, ms: 1e6, µs: 1e3, ns: 1 },
  B: { MB: 1e6, kB: 1e3, B: 1 },
};

/**
 * A row of the table. `ours` and `theirs` hold one sample for each round, in `unit`. `ratio` holds each
 * round's ratio, `suffix` says how to read it, and `atMost` or `atLeast` is the target of its median.
 */
function row({ ours, theirs, unit = 'ns', ratio = ratios(ours, theirs), suffix = '×', ...rest }) {
  // A cost of nothing, or less, would meet any target.
  if (!(quartiles(ours).median > 0 && quartiles(theirs).median > 0)) {
    throw new Error(`${rest.work}: the samples measure nothing: [${ours}] against [${theirs}]`);
  }
  return { ours: quartiles(ours), theirs: quartiles(theirs), ratio: quartiles(ratio), unit, suffix, ...rest };
}

/** A row whose ratio says how many times faster Syringe is. */
function speedUpRow(fields) {
  return row({ ratio: ratios(fields.theirs, fields.ours), suffix: '× faster', ...fields });
}

function withSpread({ median, low, high }, suffix, scale = 1) {
  const size = Math.abs(median / scale);
  const decimals = size >= 100 ? 0 : size >= 10 ? 1 : suffix === '×' && size < 2 ? 3 : 2;
  const print = (value) => (value / scale).toFixed(decimals);
  return `${print(median)}${suffix} (${print(low)} to ${print(high)})`;
}

function figure(spread, unit) {
  const [name, scale] = Object.entries(SCALES[unit]).find(([, size]) => spread.median >= size) ?? [unit, 1];
  return withSpread(spread, ` ${name}`, scale);
}

function verdict({ ratio, suffix, atMost, atLeast }) {
  if (atMost === undefined && atLeast === undefined) return ['', ''];
  const [target, met] =
    atLeast === undefined
      ? [`≤ ${atMost}`, ratio.median <= atMost]
      : [`≥ ${atLeast}`, ratio.median >= atLeast];
  return [target + suffix, met ? 'met' : 'MISSED'];
}

const line = (cells) => `| ${cells.join(' | ')} |`;

/** Prints what the figures were measured on, and the head of the Markdown table. */
function printHead() {
  const version = (name) => require(`${name}/package.json`).version;
  const hardware = [
    os.cpus()[0]?.model.trim() ?? 'Unknown processor',
    `${os.availableParallelism()} cores`,
    `${Math.round(os.totalmem() / 2 ** 30)} GiB`,
    `${os.type()} ${os.arch()}`,
  ];
  const software = [
    `Node ${process.versions.node}`,
    `Jest ${version('jest')}`,
    `Babel ${version('@babel/core')}`,
  ];
  console.log(`${hardware.join(', ')}; ${software.join(', ')}. Medians, with their quartiles in brackets.\n`);
  console.log(line(COLUMNS));
  console.log(line(COLUMNS.map(() => '---')));
}

function printRows(rows) {
  for (const each of rows) {
    const { work, ours, peer, theirs, unit, ratio, suffix } = each;
    console.log(
      line([
        work,
        figure(ours, unit),
        peer,
        figure(theirs, unit),
        withSpread(ratio, suffix),
        ...verdict(each),
      ]),
    );
  }
}

module.exports = { printHead, printRows, row, speedUpRow };
