import type { Ownership } from '../scopes/ownership';
import { isHolder, type Holder } from '../values/basics';
import { unpatchedDescriptor } from '../values/identity';
import { isPrototype } from '../values/kinds';
import { obtain } from '../values/obtain';
import { nameOf, read } from '../values/read';

/** Recognises the sandbox's globals, which the runner and every library share with the test. */
export class Globals {
  readonly object: Holder;
  /** The sandbox's own `process`. */
  readonly process: unknown;
  /** The names that the environment came with, before any of the user's code ran. */
  private readonly standardNames: string[];
  private standardValues?: WeakSet<object>;
  private readonly known = new WeakMap<object, boolean>();

  constructor(
    global: typeof globalThis,
    private readonly ownership: Ownership,
  ) {
    this.object = global as unknown as Holder;
    this.process = global.process;
    this.standardNames = Object.getOwnPropertyNames(global);
  }

  /** The real value of a global. */
  read(name: string): unknown {
    return this.ownership.unmocked(() => read(this.object, name));
  }

  /** Whether an object is the global object, a global, or the prototype of a global class. */
  includes(holder: Holder): boolean {
    return obtain(this.known, holder, () => holder === this.object || this.hasGlobalFor(holder));
  }

  /** The same, for the environment's own globals alone: not for a client that an application keeps there. */
  isStandard(holder: Holder): boolean {
    this.standardValues ??= new WeakSet(this.standardNames.map((name) => this.dataAt(name)).filter(isHolder));
    const wanted = subjectOf(holder);
    if (holder === this.object || this.standardValues.has(wanted)) return true;
    return likelyNames(holder).some(
      (name) => this.standardNames.includes(name) && this.read(name) === wanted,
    );
  }

  private hasGlobalFor(holder: Holder): boolean {
    const likely = likelyNames(holder);
    const valueOf = (name: string): unknown => (likely.includes(name) ? this.read(name) : this.dataAt(name));
    return Object.getOwnPropertyNames(this.object).some((name) => valueOf(name) === subjectOf(holder));
  }

  private dataAt(name: string): unknown {
    return unpatchedDescriptor(this.object, name)?.value;
  }
}

function subjectOf(holder: Holder): object {
  return isPrototype(holder) ? holder.constructor : holder;
}

/** Many globals load on first use, so only those that an object's class suggests are read. */
function likelyNames(holder: Holder): string[] {
  return [nameOf(holder), nameOf(holder).toLowerCase()];
}
