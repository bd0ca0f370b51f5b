import { types } from 'node:util';
import type { Rewiring } from '../scopes/context';
import { mirror } from '../targets/mirror';
import { doubles, realOf, views } from '../targets/stand-in-registry';
import { NESTING } from '../targets/methods';
import {
  isArray,
  isClass,
  isFn,
  isHolder,
  isPlain,
  lineage,
  obtain,
  peek,
  type Fn,
  type Holder,
} from '../values';
import type { World } from '../world';
import type { Site } from './compiled-module';
import type { Origin } from './modules';

/** What a site gets in place of `real` because of the rewirings that the running work is in. */
export function rewired(world: World, site: Site, real: unknown, origin: Origin | undefined): unknown {
  const { ownership } = world;
  const current = ownership.context()?.rewiring;
  if (!current || site.binding.kind === 'own') return real;

  const own = nearest(current, site.module.file);
  const key = isHolder(real) ? realOf(real) : origin;
  if (own?.replacements.has(key)) return own.replacements.get(key);

  // Whoever imports a rewired module gets the original, even when the rewired one is further up the stack.
  if (!origin || !isFn(real) || isClass(real) || !nearest(current, origin.file)) return real;
  const slot = world.slots.find(real, origin);
  const original = slot && ownership.isTaken(slot) ? slot.standIn(real) : real;
  return enclose(world, { file: origin.file, replacements: new Map() }, original);
}

function nearest(rewiring: Rewiring | undefined, file: string): Rewiring | undefined {
  return !rewiring || rewiring.file === file ? rewiring : nearest(rewiring.outer, file);
}

const fromFakes = new WeakSet<object>();

/** Notes a fake, or a fake's answer: it holds none of the subject's code, and keeps its identity on the way out. */
export function fromFake<T>(value: T): T {
  if (isHolder(value)) fromFakes.add(value);
  return value;
}

const enclosures = new WeakMap<Rewiring, WeakMap<object, object>>();

/**
 * Shows a module, function or object so that its code runs inside a rewiring. What that code hands out
 * (a closure, an instance, a generator) is shown the same way, since it runs later.
 */
export function enclose<T extends object>(world: World, rewiring: Rewiring, real: T): T {
  const inside = <Result>(work: () => Result): Result =>
    world.ownership.within({ rewiring: { ...rewiring, outer: world.ownership.context()?.rewiring } }, work);

  function handOut(value: unknown, given: unknown[]): unknown {
    if (types.isPromise(value)) return value.then((result) => handOut(result, given));
    return isHolder(value) && !given.includes(value) && holdsCode(value)
      ? enclose(world, rewiring, value)
      : value;
  }

  function holdsCode(value: unknown, depth = NESTING + 1): boolean {
    if (!isHolder(value) || depth === 0) return false;
    if (fromFakes.has(value) || doubles.has(value) || types.isProxy(value)) return false;
    if (isFn(value) || types.isGeneratorObject(value)) return true;
    if (isPlain(value) || isArray(value)) {
      return Object.keys(value).some((key) => holdsCode(peek(value, key), depth - 1));
    }
    return lineage(value).some(
      (each) => world.modules.classOf(peek(each, 'constructor'))?.module.file === rewiring.file,
    );
  }

  return obtain(
    obtain(enclosures, rewiring, () => new WeakMap()),
    real,
    () => {
      const shown: T = mirror(real, {
        apply: (_, self, args) =>
          handOut(
            inside(() => Reflect.apply(real as Fn, realOf(self), args)),
            args,
          ),
        construct(_, args, newTarget) {
          const instance = inside(() => Reflect.construct(real as Fn, args, realOf(newTarget)));
          return enclose(world, rewiring, instance as object);
        },
        set: (_, key, value) => inside(() => Reflect.set(real, key, value)),
        get(_, key) {
          const value = inside(() => (real as Holder)[key]);
          const isMachinery =
            key === 'prototype' ||
            key === 'constructor' ||
            key === Symbol.hasInstance ||
            (isArray(real) && !Object.hasOwn(real, key));
          return isMachinery || types.isPromise(value) ? value : handOut(value, []);
        },
      });
      views.set(shown, real);
      return shown;
    },
  ) as T;
}
