import { promisify } from 'node:util';
import fc from 'fast-check';
import { intercept, mock, original } from 'syringe';
import * as Slot from './app/slot';
import { pinned } from './app/slot-user';

/** Calls back, if it is given a callback, so that `promisify` has something to wait for. */
function work(self, args, target?) {
  const result = {
    tag: self?.tag,
    args: args.filter((each) => typeof each !== 'function'),
    target: target?.name,
  };
  if (args[0] === 'fail') throw new RangeError('failed');
  if (typeof args.at(-1) === 'function') {
    args.at(-1)(args[0] === 'late' ? new RangeError('late') : null, result);
  }
  return result;
}

const KINDS = {
  function: () =>
    function (...args) {
      return work(this, args, new.target);
    },
  arrow:
    () =>
    (...args) =>
      work(undefined, args),
  method: () =>
    ({
      run(...args) {
        return work(this, args);
      },
    }).run,
  async: () =>
    async function (...args) {
      return { tag: this?.tag, count: args.length };
    },
  generator: () =>
    function* (...args) {
      yield args.length;
    },
  bound: () => KINDS.function().bind({ tag: 'bound' }, 0),
  'ES5 class': () => {
    function Old(...args) {
      this.made = work(this, args, new.target);
    }
    Old.prototype.read = function () {
      return this.made;
    };
    return Old;
  },
  class: () =>
    class {
      static #kind = 'static';
      #made;
      constructor(...args) {
        this.#made = work(this, args, new.target);
      }
      static kind() {
        return this.#kind;
      }
      read() {
        return this.#made;
      }
    },
  subclass: () => class extends KINDS.class() {},
};

const flags = fc.record({ enumerable: fc.boolean(), configurable: fc.boolean() });
const descriptor = fc.oneof(
  fc
    .tuple(flags, fc.integer(), fc.boolean())
    .map(([rest, value, writable]) => ({ ...rest, value, writable })),
  fc.tuple(flags, fc.integer()).map(([rest, value]) => ({ ...rest, get: () => value })),
);
const plan = fc.record({
  kind: fc.constantFrom(...Object.keys(KINDS)),
  name: fc.constantFrom('', 'send', 'Widget', 'bound a b'),
  length: fc.nat(4),
  properties: fc.dictionary(fc.constantFrom('version', 'displayName', 'defaults', '0'), descriptor),
  symbol: descriptor,
  hasCustomPromise: fc.boolean(),
  lock: fc.constantFrom(undefined, 'preventExtensions', 'seal', 'freeze'),
});
const argumentList = fc.array(fc.oneof(fc.integer(), fc.constantFrom('fail', 'late', undefined)), {
  maxLength: 3,
});

function build({ kind, name, length, properties, symbol, hasCustomPromise, lock }) {
  const fn = Object.defineProperties(KINDS[kind](), {
    name: { value: name },
    length: { value: length },
    [Symbol.for('mark')]: symbol,
    ...properties,
  });
  if (hasCustomPromise) fn[promisify.custom] = async (...args) => ['custom', ...args];
  // A stand-in must stay free to mock its methods, so it would not call those locked.
  const hasMethods = hasCustomPromise || kind === 'class';
  return lock && !hasMethods ? Object[lock](fn) : fn;
}

/** What came of some work: its value, or its kind of error. */
async function outcome(work) {
  try {
    const value = await Promise.race([work(), new Promise((resolve) => setImmediate(resolve, 'pending'))]);
    return typeof value?.next === 'function' ? [...value] : (value?.read?.() ?? value);
  } catch (error) {
    return error.name;
  }
}

async function observe(fn, real, args) {
  return {
    shape: [typeof fn, fn.name, fn.length, String(fn), Object.prototype.toString.call(fn)],
    keys: [Object.keys(fn), 'prototype' in fn, 'absent' in fn],
    values: [fn.version, fn.displayName, fn.defaults, fn[0], fn[Symbol.for('mark')], fn.absent],
    prototypes: [Object.getPrototypeOf(fn) === Object.getPrototypeOf(real), fn.prototype === real.prototype],
    call: await outcome(() => fn.call({ tag: 'this' }, ...args)),
    bind: await outcome(() => fn.bind({ tag: 'bind' }, 1)(...args)),
    bound: [fn.bind(null, 1).name, fn.bind(null, 1).length],
    promisify: await outcome(() => promisify(fn).call({ tag: 'promisify' }, ...args)),
    new: await outcome(() => new fn(...args)),
    newBound: await outcome(() => new (fn.bind(null, 1))(...args)),
    instanceOf: await outcome(() => [
      new fn() instanceof fn,
      new fn() instanceof real,
      new real() instanceof fn,
    ]),
    static: await outcome(() => fn.kind()),
    subclass: await outcome(() => {
      class Sub extends fn {}
      const made = new Sub(...args);
      return [made instanceof Sub, made instanceof real, made.read?.(), Sub.version];
    }),
  };
}

const descriptorFields = (fn) =>
  Reflect.ownKeys(fn).flatMap((key) => [
    key,
    ...Object.entries(Object.getOwnPropertyDescriptor(fn, key)).flat(),
  ]);

const ROUTES = {
  'a method that is spied on': (fn) => {
    const holder = { fn };
    mock(holder, { noAutoMock: true });
    return holder.fn;
  },
  'a method whose intercept runs the original': (fn) => {
    const holder = { fn };
    intercept(holder, 'fn', original);
    return holder.fn;
  },
  'an export that is spied on': (fn) => {
    Slot.put(fn);
    mock(Slot, { noAutoMock: true });
    return Slot.current;
  },
  'a marked import that is not mocked': (fn) => (Slot.put(fn), pinned()),
};

test.each(Object.entries(ROUTES))('the stand-in of %s is like its function', async (_, standInFor) => {
  const property = fc.asyncProperty(plan, argumentList, async (parts, args) => {
    const real = build(parts);
    const wanted = await observe(real, real, args);
    const standIn = standInFor(real);
    expect([standIn === real, original(standIn) === real]).toEqual([false, true]);
    // Read now, because a spy on a class patches its static methods.
    const fields = descriptorFields(real);
    expect(Reflect.ownKeys(standIn)).toEqual(Reflect.ownKeys(real));
    expect(descriptorFields(standIn).filter((field, index) => !Object.is(field, fields[index]))).toEqual([]);
    expect(await observe(standIn, real, args)).toEqual(wanted);
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});
