const fc = require('fast-check');
const kinds = require('./kinds');
const { fill, reaches } = require('./reaches');
const verbs = require('./verbs');

const slug = (text) => text.replace(/\W+/g, '-');
const rotated = (list, index, by) => list[(index + by) % list.length];

/** A kind as a file in a folder of the project sees it. */
const located = (name) => ({ from: `../targets/${slug(name)}`, ...kinds[name] });

function targetFiles() {
  return Object.entries(kinds).flatMap(([name, { source, use, name: exported }]) => {
    const own = exported === 'default' ? '' : `export const callOwn = () => ${fill(use, 'subject')};`;
    return source ? [[`targets/${slug(name)}.js`, `${source}\n${own}\n`]] : [];
  });
}

const callerPath = ({ kind, reach }) =>
  `${reaches[reach].folder ?? 'callers'}/${slug(`${kind} by ${reach}`)}`;

function callerFiles(cell) {
  const { source, barrel } = reaches[cell.reach];
  const kind = located(cell.kind);
  const path = callerPath(cell);
  return [
    [`${path}.js`, source(kind, `../${path}.barrel`)],
    ...(barrel ? [[`${path}.barrel.js`, barrel(kind)]] : []),
  ];
}

/** The imports and the tests of one cell. `byNamespace` is how the test names its target. */
function cellSource(cell, index) {
  const kind = located(cell.kind);
  const subject = cell.byNamespace ? `Module.${kind.name}` : 'Subject';
  const body = verbs[cell.verb].body({
    ...kind,
    target: fill(kind.target, subject),
    place: fill(kind.place ?? `Module, '${kind.name}'`, subject),
  });
  return `
    import * as Module from '${kind.from}';
    import { ${kind.name} as Subject } from '${kind.from}';
    import * as Caller from '../${callerPath(cell)}';
    cell(${JSON.stringify(cell)}, {
      earlier: ${reaches[cell.reach].isLeftOver ? '() => Caller.earlier()' : '() => {}'},
      attempt: async () => { ${body} },
      afterwards: () => ${fill(kind.use, 'Subject')},
      objects: () => [jest.requireActual('${kind.from}'), globalThis.beacon],
    });`.replace(/(?<!["'])\b(Module|Subject|Caller)\b(?!["'])/g, `$1${index}`);
}

/**
 * Every cell once. A test file holds at most one cell of each kind, so that no cell can draw another's warning. The
 * seed picks which cells share a file, their order, and how each names its target.
 */
function layOut(seed) {
  const [kindNames, reachNames, verbNames] = [kinds, reaches, verbs].map(Object.keys);
  const count = reachNames.length * verbNames.length;
  const shuffled = fc.shuffledSubarray(kindNames, { minLength: kindNames.length });
  const orders = fc.sample(shuffled, { seed, numRuns: count });
  const numbers = fc.sample(fc.noBias(fc.nat(1000)), { seed, numRuns: kindNames.length * (count + 2) });
  const offsets = Object.fromEntries(kindNames.map((kind) => [kind, numbers.splice(0, 2)]));
  return orders.map((order, file) =>
    order
      .map((kind) => ({
        kind,
        reach: rotated(reachNames, file, offsets[kind][0]),
        verb: rotated(verbNames, Math.floor(file / reachNames.length), offsets[kind][1]),
        byNamespace: numbers.pop() % 2 === 0,
      }))
      .filter(({ kind, reach, verb }) => !kinds[kind].lacks?.some((each) => each === reach || each === verb)),
  );
}

/** The cells, and the files of a project that tries them. `only` keeps some, by cell and number of file. */
function generate(seed, only = () => true) {
  const groups = layOut(seed)
    .map((cells, file) => cells.filter((cell) => only(cell, file)))
    .filter((cells) => cells.length > 0);
  const head = `import { intercept, mock, override, rewire, wasCalled, withDeps } from 'syringe';
    import { cell } from '../cell';`;
  const tests = groups.map((cells, index) => [
    `tests/${index}.test.js`,
    head + cells.map(cellSource).join('\n'),
  ]);
  const cells = groups.flat();
  return { cells, files: Object.fromEntries([...targetFiles(), ...cells.flatMap(callerFiles), ...tests]) };
}

module.exports = { generate };
