import { Refusal } from '../scopes/refusal';
import { spyOf } from '../stand-ins/stand-ins';
import { functionItself } from '../targets/functions';
import { findTarget } from '../targets/recognition';
import type { TargetNeeds } from '../targets/target';
import { isFn } from '../values/basics';
import { realOf } from '../values/identity';
import { printValue } from '../values/print';

/** The real function behind a mocked one. */
export function original(needs: TargetNeeds, fn: unknown): unknown {
  const { ofRunner, runnerMocks } = needs;
  if (!isFn(fn)) throw new Refusal(`original() takes a function, but it got ${printValue(fn)}.`);
  const spy = spyOf(fn);
  if (spy?.isStub) {
    throw new Refusal(
      `${spy.label} belongs to a double, or to a module that was never loaded, so it has no original.`,
    );
  }
  // Looking a runner's mock up settles how it is reached, even ahead of its first intercept.
  if (ofRunner.includes(fn)) functionItself(needs, 'original', findTarget(needs, 'original', fn));
  return runnerMocks.originalOf(fn) ?? realOf(fn);
}
