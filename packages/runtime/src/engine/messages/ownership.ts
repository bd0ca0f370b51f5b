import type { CallFacts } from './facts';
import { from, list, paragraphs } from './layout';
import { describeCall } from './lists';

const USE_ALLOW =
  'In the test that causes it, call allow(server) on the emitter that it comes from, or allow(work) on work ' +
  'started with background().';

/** A call from shared work while several tests run. `mockers` names those that mock the function. */
export function unownedCall(call: CallFacts, mockers: string[]): string {
  return paragraphs(
    `This call comes from work that no test started, while several tests are running:\n  ${describeCall(call)}`,
    `It has no owner, so it cannot use the mocks of:\n${list(mockers, 5, (name) => `"${name}"`)}`,
    `${USE_ALLOW} Or mock the function for all of them, in beforeAll.`,
  );
}

/** A read of an overridden value from shared work while several tests run. */
export function unownedOverride(label: string): string {
  return paragraphs(
    `${label} was read by work that no test started, while several tests are running, so it got the real value ` +
      'and not the override.',
    USE_ALLOW,
  );
}

/** A call that comes after the test which mocked the function has ended. */
export function leftoverCall(test: string, call: CallFacts): string {
  return paragraphs(
    `The test "${test}" has finished, but work that it started made this call:\n  ${describeCall(call)}`,
    "That test's mock answered it, and no other test saw it. Await or cancel the work before the test ends. If it " +
      'is meant to outlive the test, start it in beforeAll or with background().',
  );
}

/** Work of a finished test meets a function that only a running test mocks. */
export function leftoverRanReal(
  finished: string,
  running: string,
  label: string,
  place?: string,
  kind: 'function' | 'value' = 'function',
): string {
  return paragraphs(
    `Work started by the finished test "${finished}" used ${label}${from(place).slice(1)}. ` +
      `It got the real ${kind}, not the mock of the running test "${running}".`,
    'If the work is left over, await or cancel it. If it is shared, such as a server, start it in beforeAll or ' +
      'with background(), or call allow(server) in the running test.',
  );
}

/** A verb called by work that is left over. */
export function verbAfterTest(verb: string, test: string): string {
  return paragraphs(
    `${verb}() was called after its test, "${test}", had finished.`,
    'Await the work that calls it. If the test timed out, fix that first.',
  );
}

/** A finished test's mock has answered a call while another test ran, which then failed. */
export function answeredByFinishedTest(test: string, call: CallFacts): string {
  return paragraphs(
    `While this test ran, a mock of the finished test "${test}" answered this call:\n  ${describeCall(call)}`,
    'The call came from work that the finished test started, such as a timer that a library arms once for all who ask. ' +
      'Await or cancel that work before that test ends, or give each test its own client, loader or scheduler.',
  );
}
