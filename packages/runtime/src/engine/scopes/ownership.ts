import { verbAfterTest } from '../messages/ownership';
import { contexts, declaredOwner, type Context } from './context';
import { Refusal } from './refusal';
import type { Scope } from './scope';
import type { ScopeTree } from './scope-tree';

/** Decides which scope the running work belongs to. */
export class Ownership {
  #suspended = false;
  private readonly closed = new WeakMap<Scope, string>();
  private readonly mocking = new WeakSet<Scope>();

  constructor(readonly tree: ScopeTree) {}

  /** Whether mocks and overrides are switched off, because Syringe itself is reading or printing. */
  get suspended(): boolean {
    return this.#suspended;
  }

  /** The context of the work that is running now. */
  context(): Context | undefined {
    const context = contexts.getStore();
    return context?.file === this.tree.file ? context : undefined;
  }

  /** Runs `work`, and all that it starts, with parts of the context changed. */
  within<T>(changes: Partial<Context>, work: () => T): T {
    return contexts.run({ ...this.context(), ...changes, file: this.tree.file }, work);
  }

  /** Runs `work` with mocks and overrides switched off, for Syringe's own reading or printing. */
  unmocked<T>(work: () => T): T {
    const before = this.#suspended;
    this.#suspended = true;
    try {
      return work();
    } finally {
      this.#suspended = before;
    }
  }

  /** The scope that the running work belongs to. It may be a test that has finished. */
  owner(context = this.context()): Scope {
    return declaredOwner(context) ?? this.tree.innermost();
  }

  /** Whether tests are running, and the running work is left over or could belong to any of them. */
  isAdrift(): boolean {
    const context = this.context();
    const owner = this.owner(context);
    return this.tree.running.size > 0 && (owner.kind === 'test' ? owner.finished : !declaredOwner(context));
  }

  /** The scopes whose mocks could apply to the running work. */
  candidates(context = this.context()): Scope[] {
    const owner = declaredOwner(context);
    return owner ? [owner] : [this.tree.block, ...this.tree.running];
  }

  /** The scope for a verb to work on. */
  scopeFor(verb: string): Scope {
    const scope = this.owner();
    if (scope.finished) throw new Refusal(verbAfterTest(verb, scope.name));
    return scope;
  }

  /** The scope for a verb to set something up in. */
  scopeToSetUp(verb: string): Scope {
    const scope = this.scopeFor(verb);
    const reason = this.closed.get(scope);
    if (reason) throw new Refusal(`${verb}() cannot be used here. ${reason}`);
    this.noteMocking(scope);
    return scope;
  }

  /** Notes that the work of a scope, and of those inside it, may meet a mock. */
  noteMocking(scope: Scope): void {
    this.mocking.add(scope);
  }

  /** Whether a scope, or one around it, has mocked anything, by any verb. */
  isMocking(scope: Scope): boolean {
    return scope.chain.some((each) => this.mocking.has(each));
  }

  /** Refuses set-up in a scope for a reason, or with none, allows it again. */
  refuseSetUp(scope: Scope, reason: string | undefined): void {
    if (reason) this.closed.set(scope, reason);
    else this.closed.delete(scope);
  }
}
