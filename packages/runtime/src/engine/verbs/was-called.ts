import { CallQuery } from '../calls/call-query';
import { outOfOrder, wrongCount } from '../messages/checks';
import { count as counted, times } from '../messages/layout';
import { Place } from '../messages/place';
import { printValue } from '../messages/print';
import type { CallCheck } from '../../types';
import type { World } from '../world';
import { readFunction, readPattern } from './call-spec';
import { Handle } from './handle';

/** Finds the calls that match, for a count to be asserted on them. */
export function wasCalled(world: World, args: unknown[]): CallCheck {
  const query = readQuery(world, args);
  const { scope, slot } = query;
  const pending = { label: slot.label, place: new Place() };
  scope.unfinished.add(pending);
  const finish = (): number[] => {
    scope.unfinished.delete(pending);
    return query.matches();
  };

  function check(method: string, bounds: unknown[], [low, high]: number[], wanted: () => string): void {
    const matches = finish();
    for (const bound of bounds) {
      if (Number.isInteger(bound) && (bound as number) >= 0) continue;
      throw world.misuse(
        `.${method}() needs ${bounds.length > 1 ? 'two whole numbers' : 'a whole number'}, 0 or more, but it got ${printValue(bound)}.`,
      );
    }
    if (bounds.length > 1 && (bounds[0] as number) > (bounds[1] as number)) {
      throw world.misuse(`.between(${bounds.join(', ')}) can never hold. Give the lower bound first.`);
    }
    world.host.countAssertion();
    if (matches.length >= low && matches.length <= high) return;
    throw world.failure(wrongCount(world, query, wanted(), matches, matches.length > high));
  }
  const exactly = (method: string, n: number): void =>
    check(method, [n], [n, n], () => (n === 0 ? 'never' : times(n)));

  const fixed =
    (method: string, n: number) =>
    (...extra: unknown[]): void => {
      if (extra.length === 0) return exactly(method, n);
      finish();
      throw world.misuse(
        `.${method}() takes no arguments.\n\nTo match a call's arguments, write wasCalled(fn, [arguments]).${method}().`,
      );
    };

  return {
    get count() {
      return finish().length;
    },
    get calls() {
      return query.argumentLists(finish());
    },
    never: fixed('never', 0),
    once: fixed('once', 1),
    twice: fixed('twice', 2),
    times: (n) => exactly('times', n),
    atLeast: (n) => check('atLeast', [n], [n, Infinity], () => `at least ${times(n)}`),
    moreThan: (n) => check('moreThan', [n], [n + 1, Infinity], () => `more than ${times(n)}`),
    atMost: (n) => check('atMost', [n], [0, n], () => `at most ${times(n)}`),
    lessThan: (n) => check('lessThan', [n], [0, n - 1], () => `fewer than ${counted(n, 'time')}`),
    between: (low, high) =>
      check('between', [low, high], [low, high], () => `between ${low} and ${high} times`),
  };
}

function readQuery(world: World, args: unknown[]): CallQuery {
  const ofHandle = Handle.query(args[0], 'wasCalled');
  if (ofHandle && args.length === 1) return ofHandle;
  if (ofHandle) {
    throw world.misuse(
      'A handle already stands for its function and its arguments, so wasCalled(handle) takes nothing more.\n\n' +
        'To ask about other arguments, write wasCalled(target, name, args).',
    );
  }
  const { entry, rest } = readFunction(world, 'wasCalled', args);
  if (rest.length > 1) {
    throw world.misuse(
      `wasCalled() takes the arguments to match as one array, but it got ${rest.length} values after the function.`,
    );
  }
  return CallQuery.of(world, 'wasCalled', entry.slot, readPattern(world, entry.slot, rest[0]));
}

/** Asserts that each handle has a matching call after the one found for the handle before it. */
export function inOrder(world: World, handles: unknown[]): void {
  if (handles.length < 2) {
    throw world.misuse(`inOrder() needs two handles or more, but it got ${handles.length}.`);
  }
  const queries = handles.map((handle, index) => {
    const query = Handle.query(handle, 'inOrder');
    if (query) return query;
    throw world.misuse(
      `inOrder() takes the handles that intercept() returns, but argument ${index + 1} is ${printValue(handle)}.`,
    );
  });
  world.host.countAssertion();
  let last = 0;
  queries.forEach((query, position) => {
    const { log } = query;
    const next = query.matches().find((index) => log.tick(index) > last);
    if (next === undefined) throw world.failure(outOfOrder(world, queries, position));
    last = log.tick(next);
  });
}
