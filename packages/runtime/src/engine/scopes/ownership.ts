import { strayWork, unownedOverride } from '../messages/ownership';
import type { Slot } from '../targets/slots';
import type { World } from '../world';
import { contexts, type Context, type Overlay } from './context';
import { Scope } from './scope';

/** Decides which scope a call belongs to. */
export class Ownership {
  readonly file = new Scope('file', 'this file');
  readonly running = new Set<Scope>();
  /** The `describe` block that is being defined or run. */
  block = this.file;
  private suspended = false;

  constructor(private readonly world: World) {}

  /** The context of the work that is running now. */
  context(): Context | undefined {
    const context = contexts.getStore();
    return context?.ownership === this ? context : undefined;
  }

  /** Runs `work`, and all that it starts, with parts of the context changed. */
  within<T>(changes: Partial<Context>, work: () => T): T {
    return contexts.run({ ...this.context(), ...changes, ownership: this }, work);
  }

  /** Runs Syringe's own reading or printing, which must meet the real things. */
  unmocked<T>(work: () => T): T {
    const before = this.suspended;
    this.suspended = true;
    try {
      return work();
    } finally {
      this.suspended = before;
    }
  }

  /** The scope that the running work belongs to. It may be a test that has finished. */
  owner(context = this.context()): Scope {
    return declaredOwner(context) ?? this.enclosing();
  }

  /** The scope for a verb to work on. */
  scopeFor(verb: string): Scope {
    const scope = this.owner();
    if (!scope.finished) return scope;
    throw this.world.misuse(
      `${verb}() was called after its test, "${scope.name}", had finished.\n\n` +
        'Await the work that calls it. If the test timed out, mend that first.',
    );
  }

  /** The scope for a verb to set something up in. */
  scopeToSetUp(verb: string): Scope {
    const scope = this.scopeFor(verb);
    if (scope.refusal) throw this.world.misuse(`${verb}() cannot be used here. ${scope.refusal}`);
    return scope;
  }

  /** Whether a call to this function, made now, must go to Syringe and not to the real function. */
  isTaken(slot: Slot): boolean {
    if (this.suspended) return false;
    const context = this.context();
    const owner = this.owner(context);
    if (owner.route(slot).covered || overlayOf(context, slot)) return true;
    if (owner.finished) this.noteStray(owner, slot);
    return this.rivals(context, slot) !== undefined && !this.world.slots.isGlobal(slot);
  }

  /**
   * Like `isTaken`, but it spares the look at the context where the one running test has the function. The
   * call itself looks again, and so a wrong yes does no harm.
   */
  mayBeTaken(slot: Slot): boolean {
    const { route } = slot;
    const isSure =
      route?.covered && route.owner.kind === 'test' && !route.owner.finished && this.running.size === 1;
    return (isSure && !this.suspended) || this.isTaken(slot);
  }

  /** Whether any mock, override or replacement could apply to the running work. */
  mocksAnything(): boolean {
    const context = this.context();
    if (context?.overlay ?? context?.rewiring) return true;
    const candidates = declaredOwner(context) ? [this.owner(context)] : [this.block, ...this.running];
    return candidates.some((each) =>
      each.chain().some((scope) => scope.takeovers.size + scope.overrides.size > 0),
    );
  }

  /** The running tests that mock a function, if the running work could belong to any of several. */
  rivals(context: Context | undefined, slot: Slot): Scope[] | undefined {
    if (this.running.size < 2 || declaredOwner(context) || this.enclosing().covers(slot)) return undefined;
    const rivals = [...this.running].filter((test) => test.covers(slot));
    return rivals.length > 0 ? rivals : undefined;
  }

  /** The value that the current scope sees for a constant or property. */
  overridden(key: { label: string }, real: unknown): unknown {
    if (this.suspended) return real;
    const context = this.context();
    const overrider = this.owner(context).overrider(key);
    if (overrider) return overrider.overrides.get(key);
    if (!declaredOwner(context) && [...this.running].some((test) => test.overrider(key))) {
      this.world.warn(`override ${key.label}`, () => unownedOverride(key.label));
    }
    return real;
  }

  /** The one running test, or else the innermost scope around all that run. */
  private enclosing(): Scope {
    let common: Scope | undefined;
    for (const test of this.running) {
      if (!common) common = test;
      else if (common !== test.parent) common = test.chain().find((scope) => common!.chain().includes(scope));
    }
    return common ?? this.block;
  }

  /** Work of a finished test that never mocked the function gets the real one, but not in silence. */
  private noteStray(finished: Scope, slot: Slot): void {
    const mocker = [...this.running].find((test) => test.covers(slot));
    if (!mocker || this.world.slots.isGlobal(slot)) return;
    this.world.warn(`stray ${finished.name}`, () => strayWork(this.world, finished, mocker, slot));
  }
}

function declaredOwner(context: Context | undefined): Scope | undefined {
  return context && (context.owner ?? context.hook?.scope ?? context.claim?.test);
}

/** The innermost `withDeps` that replaces a function. */
export function overlayOf(context: Context | undefined, slot: Slot): Overlay | undefined {
  let overlay = context?.overlay;
  while (overlay && !overlay.answers.has(slot)) overlay = overlay.outer;
  return overlay;
}
