import type { Spy } from '../calls/spy';
import type { Origin } from '../modules/origins';
import type { Lens } from '../reach/client-views';
import type { Overridable, Override } from '../reach/overrides';
import type { Patch } from '../reach/patch';
import { Refusal } from '../scopes/refusal';
import type { Fn, Holder, Key } from '../values/basics';

/** Whatever a verb is pointed at: a module, a class, a function, a component or an object. */
export interface Target {
  /** The real thing, behind any stand-in, view or interop copy. */
  readonly value: Holder;
  /** The spy of the stand-in or stub that the verb was given, if it was given one. */
  readonly spy?: Spy;
  /** The export that it is, or the module. */
  readonly origin?: Origin;
  readonly isModule: boolean;
  /** Whether the test named it, as opposed to something that holds it. */
  readonly isNamed: boolean;
  /** What messages call it. */
  readonly label: string;
  /** The names of all its exports or properties. */
  keys(): string[];
  /** The names of its functions. */
  names(): string[];
  /** The real value of one of its properties. */
  read(key: Key): unknown;
  /** Where one of its exports is declared. */
  originOf(key: Key): Origin | undefined;
}

/** How the reads of one property can be reached. With neither field set, the shim reaches them. */
export interface Access {
  patch?: Patch;
  /** Why nothing can. */
  obstacle?: string;
}

/** One function of a target, with what it takes to reach it. Finding these changes nothing that a test sees. */
export interface TargetFunction extends Access {
  kind: 'function';
  spy: Spy;
  /** The names that lead to it from the target. */
  path: Key[];
  /** The values that compiled code may have kept at load time, out of the shim's reach. */
  keepable: object[];
  /** The bound methods and arrow fields of existing instances, which stand for this method of their class. */
  followers?: TargetFunction[];
}

/** A property or export of a target whose value may be replaced. */
export interface TargetValue extends Access {
  /** `inner` holds or may give another client, `accessor` is a class's getter or setter, `data` is any other. */
  kind: 'inner' | 'accessor' | 'data';
  path: Key[];
  /** The property, and the export if it is one. */
  keys: Overridable[];
  /** The spy of the function that is there, if it has ever been mocked. */
  spy?: Spy;
  /** Set where code may have had the real value before it was replaced, or may get it without the shim. */
  bypass?: Bypass;
  /** Reads an inner client so that it is the same object each time. */
  readInner?(real: () => unknown): unknown;
}

/**
 * How code may still have the real value after it was replaced. It is used to warn of an override that nothing read.
 */
export interface Bypass {
  label: string;
  /** The real things that, once kept, no replacement reaches. */
  keepable: unknown[];
  /** The exports that are replaced, for whoever reads them after that. */
  exports: Origin[];
  /** The export that leads to it, where only the shim can show the replacement. */
  unpatched?: Origin;
}

/** Something in a target that `mock` takes over. */
export type Part = TargetFunction | TargetValue;

/** What each kind of target uses to list its parts, and those of the targets inside it. */
export interface Walker {
  /** A value inside a target, as a target. */
  inner(value: Holder, origin?: Origin): Target;
  /** One function that a target holds. */
  member(target: Target, key: Key, fn: Fn, label?: string): TargetFunction;
  /** One property of a target, as a value to replace. */
  value(target: Target, key: Key, kind: TargetValue['kind']): TargetValue;
  /** The parts of a target, and of the object literals up to `depth` levels inside it. */
  contents(target: Target, depth: number): Part[];
  /** Whether an object is a global or a built-in's, so that what is inside it is the runner's too. */
  isShared(value: Holder): boolean;
  /** The paths from an object along which compiled code has kept something. */
  keptPaths(value: Holder): string[][];
}

/** Puts names in front of the paths of some parts. */
export function under<T extends Part>(keys: Key[], parts: T[]): T[] {
  return parts.map((each) => ({ ...each, path: [...keys, ...each.path] }));
}

/** The functions among some parts. */
export function functionsIn(parts: Part[]): TargetFunction[] {
  return parts.filter((part) => part.kind === 'function');
}

/** Refuses what cannot be reached. A verb that only reads has no need to. */
export function requireAccess(accesses: Access[]): void {
  const blocked = accesses.find(({ obstacle }) => obstacle);
  if (blocked) throw new Refusal(blocked.obstacle!);
}

/** The override that shows an inner client through a lens. */
export function shownThrough({ readInner }: TargetValue, lens: Lens): Override {
  return { read: (real) => lens.show(readInner ? readInner(real) : real()), writes: 'real' };
}
