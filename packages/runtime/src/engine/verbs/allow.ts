import { EventEmitter } from 'node:events';
import { Patch } from '../properties/patch';
import type { Patches } from '../properties/patches';
import { allowanceOf, type Allowance } from '../scopes/context';
import type { Ownership } from '../scopes/ownership';
import { Refusal } from '../scopes/refusal';
import type { Scope } from '../scopes/scope';
import { isFn, isHolder, type Fn, type Holder } from '../values/basics';
import { realOf } from '../values/identity';
import { printValue } from '../values/print';
import { lineage } from '../values/read';

interface Needs {
  ownership: Ownership;
  patches: Patches;
}

const backgrounds = new WeakMap<object, Allowance>();

/** Starts work that belongs to no test. */
export function background({ ownership }: Pick<Needs, 'ownership'>, start: unknown): object {
  if (!isFn(start)) {
    throw new Refusal(`background() needs a function that starts the work, but it got ${printValue(start)}.`);
  }
  const allowance: Allowance = {};
  const handle = { result: ownership.within({ owner: undefined, values: undefined, allowance }, start) };
  backgrounds.set(handle, allowance);
  return handle;
}

/** Makes an emitter's events, or background work, belong to the current test until it ends. */
export function allow(needs: Needs, given: unknown): void {
  const test = needs.ownership.scopeFor('allow');
  if (test.kind !== 'test') {
    throw new Refusal('allow() gives work to one test, so it must be called in a test or in beforeEach.');
  }
  const source = realOf(given) as Holder;
  const work = backgrounds.get(source);
  if (!work && !(isHolder(source) && isFn(source.emit) && Patch.fits(source, 'emit'))) {
    throw new Refusal(
      `allow() takes an event emitter or the handle from background(), but it got ${printValue(given)}.\n\n` +
        'For other long-lived work, start it with `const work = background(() => start())`, then allow(work).',
    );
  }
  const allowance = work ?? allowanceOf(source);
  if (allowance.to === test) return;
  if (allowance.to) {
    throw new Refusal(
      `allow() cannot give this ${work ? 'background work' : 'emitter'} to "${test.name}": ` +
        `the test "${allowance.to.name}" has it and is still running.\n\n` +
        'Give each concurrent test its own, or let these tests run in turn.',
    );
  }
  if (work) lend(work, test);
  else lendEmitter(needs, source, test);
}

function lend(allowance: Allowance, test: Scope): void {
  allowance.to = test;
  test.onFinish(() => (allowance.to = undefined));
}

function isFreeEmitter(value: unknown): value is Holder {
  const isEmitter = isHolder(value) && lineage(value).includes(EventEmitter.prototype as object as Holder);
  return isEmitter && !allowanceOf(value).to && Patch.fits(value, 'emit');
}

function lendEmitter(needs: Needs, emitter: Holder, test: Scope): void {
  const { ownership, patches } = needs;
  const inTest = (emit: unknown): Fn =>
    function (...args) {
      const run = (): unknown => Reflect.apply(emit as Fn, this, args);
      // What a running test emits itself stays that test's.
      const starter = ownership.context()?.owner;
      if (test.finished || (starter && !starter.finished)) return run();
      // A request's body arrives as events of the request, in no context that this one could reach.
      for (const carried of args) if (isFreeEmitter(carried)) lendEmitter(needs, carried, test);
      return ownership.within({ owner: test }, run);
    };
  const patch = new Patch(emitter, 'emit', { read: (real) => inTest(real()) }, patches.covered);
  lend(allowanceOf(emitter), test);
  patch.acquire();
  test.onFinish(() => patch.release());
}
