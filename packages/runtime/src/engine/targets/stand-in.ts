import { promisify } from 'node:util';
import { dispatch } from '../calls/dispatch';
import type { Location } from '../messages/place';
import { isFn, isPlain, isThenable, type Fn, type Holder } from '../values';
import { stubProperty } from '../verbs/jest-spy';
import type { World } from '../world';
import { mirror } from './mirror';
import type { Slot } from './slots';
import { Carrier, standIns } from './stand-in-registry';

/** A function that looks like `real` and asks, on every call, what the current scope wants done. */
export function createStandIn(world: World, slot: Slot, real: Fn): Fn {
  const isTaken = (): boolean => slot.isStub || world.ownership.isTaken(slot);
  let promisified: Fn | undefined;

  const standIn: Fn = mirror(real, {
    apply: (_, self, args) => dispatch(world, slot, real, Carrier.receiver(self), args, undefined),
    construct: (_, args, newTarget) =>
      dispatch(
        world,
        slot,
        real,
        undefined,
        args,
        newTarget === standIn ? real : (newTarget as Fn),
      ) as object,
    get(_, key) {
      const property = stubProperty(key);
      if (property && isTaken()) return property(world, slot, standIn);
      const value = (real as Fn & Holder)[key];
      if (key !== promisify.custom || !isFn(value)) return value;
      // `promisify(execFile)` gives a ready-made function that would go straight to the real one.
      return (promisified ??= function (...args) {
        return isTaken() ? callWithCallback(world, standIn, this, args) : Reflect.apply(value, this, args);
      });
    },
  });
  standIns.set(standIn, { slot, real });
  return standIn;
}

/** A stand-in for one site that only calls it. It needs no proxy, and knows where it is called from. */
export function createCaller(world: World, slot: Slot, real: Fn, location: Location): Fn {
  return function (...args) {
    const self = Carrier.receiver(this);
    return dispatch(
      world,
      slot,
      real,
      new.target ? undefined : self,
      args,
      new.target ? real : undefined,
      location,
    );
  };
}

function callWithCallback(world: World, fn: Fn, self: unknown, args: unknown[]): Promise<unknown> {
  return new world.realm.Promise((resolve, reject) => {
    const result = fn.call(self, ...args, (error: unknown, stdout: unknown, stderr: unknown) => {
      if (error) reject(error);
      else if (!/^exec(?:File)?$/.test(fn.name) || isPlain(stdout)) resolve(stdout);
      else resolve(Object.assign(new world.realm.Object(), { stdout, stderr }));
    });
    if (isThenable(result)) resolve(result);
  });
}
