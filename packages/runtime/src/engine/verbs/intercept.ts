import { Refusal } from '../scopes/refusal';
import { requireAccess } from '../targets/target';
import { isArray } from '../values/basics';
import { problemWithCount, readFunction, readPattern } from './call-spec';
import { Handle } from './handle';
import { install } from './install';
import { readAction } from './read-action';
import type { VerbNeeds } from './verb-needs';

/** Queues an answer in the current scope. */
export function intercept(needs: VerbNeeds, ...args: unknown[]): Handle {
  const { realm, testers, isUncalledMatcher, ownership, mocks } = needs;
  const scope = ownership.scopeToSetUp('intercept');
  const { target, found, rest } = readFunction(needs, 'intercept', args);
  const { spy } = found;
  requireAccess([found]);
  if (rest.length === 0 || rest.length > 2 || (rest.length === 1 && isArray(rest[0]))) {
    throw new Refusal(
      `intercept() for ${spy.label} must end with one action, such as { returns: value }.\n\n` +
        'Write intercept(target, name, args?, action) or intercept(fn, args?, action).',
    );
  }
  const pattern = readPattern(spy, rest.length === 2 ? rest[0] : undefined, isUncalledMatcher);
  const problem = pattern && problemWithCount(spy, pattern, 'intercept');
  if (problem) throw new Refusal(problem);
  const action = readAction(realm, spy, rest.at(-1));

  const queued = mocks.enqueue(scope, spy, action, (table) => table.queueFor(pattern, testers()));
  install(needs, scope, target, [found]);
  return new Handle(needs, queued);
}
