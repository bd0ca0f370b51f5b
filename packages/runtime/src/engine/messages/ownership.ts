import type { Scope } from '../scopes/scope';
import type { Slot } from '../targets/slots';
import type { World } from '../world';
import { list, paragraphs } from './layout';
import { from } from './lists';
import { Place } from './place';
import { printCall } from './print';

const USE_ALLOW =
  'In the test that causes it, call allow(server) on the emitter that it comes from, or allow(work) on work ' +
  'started with background().';

/** A call from shared work while several tests run, some of which mock the function. */
export function unownedCall(world: World, slot: Slot, args: unknown[], rivals: Scope[]): string {
  return paragraphs(
    `This call comes from work that no test started, while several tests are running:\n  ${printCall(slot.label, args)}${from(world, new Place())}`,
    `It has no owner, so it cannot use the mocks of:\n${list(rivals, 5, ({ name }) => `"${name}"`)}`,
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
export function leftoverCall(world: World, test: Scope, slot: Slot, args: unknown[]): string {
  return paragraphs(
    `The test "${test.name}" has finished, but work that it started made this call:\n  ${printCall(slot.label, args)}${from(world, new Place())}`,
    "That test's mock answered it, and no other test saw it. Await or cancel the work before the test ends. If it " +
      'is meant to outlive the test, start it in beforeAll or with background().',
  );
}

/** Work of a finished test meets a function that only another test mocks. */
export function strayWork(world: World, finished: Scope, mocker: Scope, slot: Slot): string {
  return paragraphs(
    `Work started by the finished test "${finished.name}" used ${slot.label}${from(world, new Place()).slice(1)}. ` +
      `It got the real function, not the mock of the running test "${mocker.name}".`,
    'If the work is left over, await or cancel it. If it is shared, such as a server, start it in beforeAll or ' +
      'with background(), or call allow(server) in the running test.',
  );
}
