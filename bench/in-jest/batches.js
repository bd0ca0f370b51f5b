// A contender has `loops` to run, `arm` to set its answers, `recorded` to count its log and `reset` to empty it.
import { clear, double, intercept, wasCalled } from 'syringe';
import { loadCopy } from './copies';

export const BATCH = 10_000;

/** The arguments with which each loop of the subject asks for an id. */
export const ARGUMENTS = {
  primitives: (id) => [id, 'EUR'],
  objects: (id) => [{ id, currency: 'EUR', quantity: 2 }],
};

/** Never what the real function gives. */
export const answerTo = (id) => id + 2;

/** Syringe, with an intercept for each of `ids`. */
export function syringe(shape, ids = 1) {
  const { loops, Prices } = loadCopy('syringe');
  return {
    loops,
    ids,
    arm() {
      for (let id = 0; id < ids; id++) {
        intercept(Prices, 'price', ARGUMENTS[shape](id), { returns: answerTo(id) });
      }
    },
    recorded: () => wasCalled(Prices, 'price').count,
    reset: () => clear(Prices, 'price'),
  };
}

/** Syringe on an object that the subject is handed: a real one, or a double. */
export function onObject(kind) {
  const catalogue = kind === 'double' ? double() : { price: (_item, _currency) => 1 };
  const { methods } = loadCopy('syringe').loops;
  return {
    loops: { primitives: (calls, ids) => methods(calls, ids, catalogue) },
    arm: () => intercept(catalogue, 'price', ARGUMENTS.primitives(0), { returns: answerTo(0) }),
    recorded: () => wasCalled(catalogue, 'price').count,
    reset: () => clear(catalogue, 'price'),
  };
}

/** A `jest.fn()` with no implementation: it records, and neither matches nor answers. */
export function bare() {
  const fn = jest.fn();
  return {
    loops: loadCopy('plain', fn).loops,
    answer: () => 0,
    arm() {},
    recorded: () => fn.mock.calls.length,
    reset: () => fn.mockClear(),
  };
}

/** Throws unless a loop that gave `total` had each of its calls answered and recorded. Empties the log. */
export function settle({ ids = 1, answer = answerTo, recorded, reset }, calls, total) {
  let wanted = 0;
  for (let i = 0; i < calls; i++) wanted += answer(i % ids);
  expect({ total, recorded: recorded() }).toEqual({ total: wanted, recorded: calls });
  reset();
}

/** Gives a function that takes one sample: the cost of a call, by `meter`, in a batch that starts with no log. */
export function batch(meter, shape, contender, calls = BATCH) {
  const { arm, ids = 1 } = contender;
  const loop = contender.loops[shape];
  return () => {
    arm();
    const { cost, result } = meter(() => loop(calls, ids));
    settle(contender, calls, result);
    return cost / calls;
  };
}

/** `{ [key]: make(value, key) }` for each entry of `object`. */
export function mapValues(object, make) {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, make(value, key)]));
}
