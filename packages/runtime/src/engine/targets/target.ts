import type { Spy } from '../calls/spy';
import type { Origin } from '../modules/origins';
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
  spy: Spy;
  /** The names that lead to it from the target. */
  path: Key[];
  /** The values that compiled code may have kept at load time, out of the shim's reach. */
  keepable: object[];
}

/** What each kind of target uses to list its functions, and those of the targets inside it. */
export interface Walker {
  /** A value inside a target, as a target. */
  inner(value: Holder, origin?: Origin): Target;
  /** One function that a target holds. */
  member(target: Target, key: Key, fn: Fn, label?: string): TargetFunction;
  /** The functions in a target, and in the object literals up to `depth` levels inside it. */
  contents(target: Target, depth: number): TargetFunction[];
}

/** Puts a name in front of the paths of some functions. */
export function under(key: Key, functions: TargetFunction[]): TargetFunction[] {
  return functions.map((each) => ({ ...each, path: [key, ...each.path] }));
}

/** Refuses what cannot be reached. A verb that only reads has no need to. */
export function requireAccess(accesses: Access[]): void {
  const blocked = accesses.find(({ obstacle }) => obstacle);
  if (blocked) throw new Refusal(blocked.obstacle!);
}
