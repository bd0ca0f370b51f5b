import { EventEmitter } from 'node:events';
import { printValue } from '../messages/print';
import type { Claim } from '../scopes/context';
import type { Scope } from '../scopes/scope';
import { Patch } from '../targets/patch';
import { realOf } from '../targets/stand-in-registry';
import { isFn, isHolder, lineage, obtain, type Fn, type Holder } from '../values';
import type { World } from '../world';

const backgrounds = new WeakMap<object, Claim>();
const emitters = new WeakMap<object, Claim>();

/** Starts work that belongs to no test. */
export function background(world: World, start: unknown): object {
  if (!isFn(start)) {
    throw world.misuse(
      `background() needs a function that starts the work, but it got ${printValue(start)}.`,
    );
  }
  const claim: Claim = {};
  const detached = { owner: undefined, hook: undefined, overlay: undefined, rewiring: undefined, claim };
  const handle = { result: world.ownership.within(detached, start) };
  backgrounds.set(handle, claim);
  return handle;
}

/** Makes an emitter's events, or background work, belong to the current test until it ends. */
export function allow(world: World, given: unknown): void {
  const test = world.ownership.scopeFor('allow');
  if (test.kind !== 'test') {
    throw world.misuse('allow() gives work to one test, so it must be called in a test or in beforeEach.');
  }
  const source = realOf(given);
  const work = backgrounds.get(source as object);
  if (!work && !(isHolder(source) && isFn(source.emit) && Patch.fits(source, 'emit'))) {
    throw world.misuse(
      `allow() takes an event emitter or the handle from background(), but it got ${printValue(given)}.\n\n` +
        'For other long-lived work, start it with `const work = background(() => start())`, then allow(work).',
    );
  }
  const claim = work ?? obtain(emitters, source as Holder, (): Claim => ({}));
  if (claim.test === test) return;
  if (claim.test) {
    throw world.misuse(
      `allow() cannot give this ${work ? 'background work' : 'emitter'} to "${test.name}": ` +
        `the test "${claim.test.name}" has it and is still running.\n\n` +
        'Give each concurrent test its own, or let these tests run in turn.',
    );
  }
  take(test, claim);
  if (!work) routeEvents(world, test, source as Holder);
}

function take(test: Scope, claim: Claim): void {
  claim.test = test;
  test.claims.push(() => (claim.test = undefined));
}

function routeEvents(world: World, test: Scope, emitter: Holder): void {
  const { ownership } = world;
  const routed = (emit: unknown): Fn =>
    function (...args) {
      const run = (): unknown => Reflect.apply(emit as Fn, this, args);
      // What a running test emits itself stays that test's.
      const starter = ownership.context()?.owner;
      if (test.finished || (starter && !starter.finished)) return run();
      // A request's body arrives as events of the request, in no context that this one could reach.
      for (const carried of args) {
        if (!isHolder(carried) || !lineage(carried).includes(EventEmitter.prototype as object as Holder)) {
          continue;
        }
        const claim = obtain(emitters, carried, (): Claim => ({}));
        if (claim.test || !Patch.fits(carried, 'emit')) continue;
        take(test, claim);
        routeEvents(world, test, carried);
      }
      return ownership.within({ owner: test }, run);
    };
  const patch = new Patch(emitter, 'emit', routed, world.slots.covered);
  patch.acquire();
  test.claims.push(() => patch.release());
}
