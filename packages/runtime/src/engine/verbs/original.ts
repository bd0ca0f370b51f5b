import { spyOf } from '../reach/stand-ins';
import { Refusal } from '../scopes/refusal';
import { isFn } from '../values/basics';
import { realOf } from '../values/identity';
import { printValue } from '../values/print';

/** The real function behind a mocked one. */
export function original(fn: unknown): unknown {
  if (!isFn(fn)) throw new Refusal(`original() takes a function, but it got ${printValue(fn)}.`);
  const spy = spyOf(fn);
  if (spy?.isStub) {
    throw new Refusal(
      `${spy.label} belongs to a double, or to a module that was never loaded, so it has no original.`,
    );
  }
  return realOf(fn);
}
