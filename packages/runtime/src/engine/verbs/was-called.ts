import type { CallCheck, CallCounts } from '../../types';
import { CallQuery } from '../calls/call-query';
import { notRecordedInSetUp } from '../messages/loading';
import { Refusal } from '../scopes/refusal';
import { Counts } from './call-counts';
import { readFunction, readPattern } from './call-spec';
import { Handle } from './handle';
import type { VerbNeeds } from './verb-needs';

/** Finds the calls that match, for a count to be asserted on them. */
export function wasCalled(needs: VerbNeeds, ...args: unknown[]): CallCheck {
  const { ownership, messenger, checks, setUpCalls, testers } = needs;
  const query = readQuery(needs, args);
  const { spy, pattern } = query;
  const scope = ownership.owner();
  const close = checks.open(spy.label);
  const ofSetUp = (): CallQuery => new CallQuery(spy, setUpCalls.logOf(scope, spy), pattern, testers());

  function inSetUp(): CallCounts {
    const found = ofSetUp();
    if (found.matches().length > 0 || setUpCalls.isWhole(scope, spy)) return new Counts(needs, found, close);
    close();
    throw messenger.misuse(notRecordedInSetUp(spy.label));
  }
  return Object.assign(new Counts(needs, query, close, ofSetUp), { inSetUp });
}

function readQuery(needs: VerbNeeds, args: unknown[]): CallQuery {
  const { checks, isUncalledMatcher } = needs;
  const ofHandle = Handle.query(checks, 'wasCalled', args[0]);
  if (ofHandle && args.length === 1) return ofHandle;
  if (ofHandle) {
    throw new Refusal(
      'A handle already stands for its function and its arguments, so wasCalled(handle) takes nothing more.\n\n' +
        'To ask about other arguments, write wasCalled(target, name, args).',
    );
  }
  const { found, rest } = readFunction(needs, 'wasCalled', args);
  if (rest.length > 1) {
    throw new Refusal(
      `wasCalled() takes the arguments to match as one array, but it got ${rest.length} values after the function.`,
    );
  }
  return checks.query('wasCalled', found.spy, readPattern(found.spy, rest[0], isUncalledMatcher));
}
