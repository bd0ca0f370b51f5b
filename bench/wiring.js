// What a call through an adapter costs, as a multiple of the direct call. Run: node bench/run.js wiring
const { compileFunction } = require('node:vm');
const { adapter, behaviour, configure } = require('syringe/wiring');
const { stopwatch } = require('./sampling');
const { printHead, printRows, row } = require('./table');

const ROUNDS = 1500;
const CALLS = 2000;

/** The measured work: 123456 cents in euros as "€1,234.56". */
function makePrices() {
  const symbols = { EUR: '€', GBP: '£', USD: '$' };
  return {
    format(cents, currency) {
      const digits = String(cents).padStart(3, '0');
      let whole = digits.slice(0, -2);
      for (let at = whole.length - 3; at > 0; at -= 3) whole = `${whole.slice(0, at)},${whole.slice(at)}`;
      return `${symbols[currency]}${whole}.${digits.slice(-2)}`;
    },
    round(cents) {
      return Math.round(cents);
    },
  };
}

// The loops keep their results: V8 skips building a string of which only the length is read.
function makeLoop([a, b, c, d]) {
  const results = ['', '', '', ''];
  return (calls) => {
    for (let i = 0; i < calls; i += 4) {
      const cents = 123000 + (i & 1023);
      results[0] = a.format(cents, 'EUR');
      results[1] = b.format(cents + 1, 'GBP');
      results[2] = c.format(cents + 2, 'USD');
      results[3] = d.format(cents + 3, 'EUR');
    }
    return results;
  };
}

let copies = 0;

/** Compiles `fn` anew. Closures of one source share what V8 learns, so cases would slow each other down. */
function copy(fn) {
  return compileFunction(`return ${fn} // ${copies++}`)();
}

const Prices = behaviour('Prices', { format: 2, round: 1 });
const prices = () => copy(makePrices)();
const four = (make) => Array.from({ length: 4 }, make);
const one = (target) => four(() => target);
const loopOver = (targets) => copy(makeLoop)(targets);

function warm(loop) {
  for (let i = 0; i < 100; i++) loop(CALLS);
  return loop;
}

/** An adapter whose other function is in use too, as it would be in an application. */
function used(target) {
  for (let i = 0; i < 10000; i++) target.round(i / 3);
  return target;
}

function configured(mode) {
  const target = adapter(Prices, { mode });
  configure(target, prices());
  return used(target);
}

function lookup() {
  const settings = { prices: prices() };
  return used(adapter(Prices, { mode: 'lookup', select: copy((from) => () => from.prices)(settings) }));
}

/** The call sites are hot with one implementation before they meet the next. */
function reconfigured(mode, times) {
  const target = used(adapter(Prices, { mode, default: prices() }));
  const loop = loopOver(one(target));
  for (let i = 0; i < times; i++) {
    warm(loop);
    configure(target, prices());
  }
  return loop;
}

function makeCases() {
  const direct = () => loopOver(one(prices()));
  const several = () => loopOver(four(prices));
  const switchable = () => configured('switchable');
  const fixed = () => configured('fixed');
  return [
    ['switchable adapter', 1.02, direct, () => loopOver(one(switchable()))],
    ['switchable adapter, reconfigured while hot', 1.02, direct, () => reconfigured('switchable', 2)],
    ['switchable adapters, four in use', 1.02, several, () => loopOver(four(switchable))],
    ['fixed adapter', 1.02, direct, () => loopOver(one(fixed()))],
    ['fixed adapter, default replaced while hot', 1.02, direct, () => reconfigured('fixed', 1)],
    ['fixed adapters, four in use', 1.02, several, () => loopOver(four(fixed))],
    ['lookup adapter', 1.5, direct, () => loopOver(one(lookup()))],
    ['lookup adapters, four in use', 1.5, several, () => loopOver(four(lookup))],
    ['control: direct against direct', 1.02, direct, direct],
  ];
}

function nanosecondsPerCall(loop) {
  const elapsed = stopwatch();
  loop(CALLS);
  return elapsed() / CALLS;
}

/** Times each case against its direct call, back to back in short rounds, so that noise hits both alike. */
function measureWiring() {
  const cases = makeCases().map(([name, target, makeDirect, makeAdapted]) => {
    // Where its machine code lands moves a loop's speed by a few percent, so each case has several.
    const pairs = Array.from({ length: 5 }, () => [warm(makeDirect()), warm(makeAdapted())]);
    for (const [direct, adapted] of pairs) {
      if (`${direct(CALLS)}` !== `${adapted(CALLS)}`) throw new Error(`${name}: the two loops disagree`);
    }
    return { name, target, pairs, ours: [], theirs: [] };
  });

  for (let round = 0; round < ROUNDS; round++) {
    for (const { pairs, ours, theirs } of cases) {
      const pair = pairs[round % pairs.length];
      const times = [];
      for (const side of round % 2 ? [0, 1] : [1, 0]) times[side] = nanosecondsPerCall(pair[side]);
      theirs.push(times[0]);
      ours.push(times[1]);
    }
  }

  return cases.map(({ name, target, ours, theirs }) =>
    row({ work: `Wiring: ${name}`, ours, peer: 'a direct call', theirs, atMost: target }),
  );
}

module.exports = { measureWiring };

if (require.main === module) {
  printHead();
  printRows(measureWiring());
}
