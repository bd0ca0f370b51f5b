import type { RunnerMockSpies } from '../calls/runner-mocks';
import { spyOf } from '../reach/stand-ins';
import { Refusal } from '../scopes/refusal';
import type { Targets } from '../targets/targets';
import { isFn } from '../values/basics';
import { realOf } from '../values/identity';
import { printValue } from '../values/print';

interface Needs {
  targets: Targets;
  runnerMocks: RunnerMockSpies;
}

/** The real function behind a mocked one. */
export function original({ targets, runnerMocks }: Needs, fn: unknown): unknown {
  if (!isFn(fn)) throw new Refusal(`original() takes a function, but it got ${printValue(fn)}.`);
  const spy = spyOf(fn);
  if (spy?.isStub) {
    throw new Refusal(
      `${spy.label} belongs to a double, or to a module that was never loaded, so it has no original.`,
    );
  }
  // Looking a runner's mock up settles how it is reached, even ahead of its first intercept.
  if (runnerMocks.mocks.includes(fn)) targets.itself('original', targets.find('original', fn));
  return runnerMocks.originalOf(fn) ?? realOf(fn);
}
