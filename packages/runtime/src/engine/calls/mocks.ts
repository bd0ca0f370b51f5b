import type { Scope } from '../scopes/scope';
import { ScopeLocal } from '../scopes/scope-local';
import type { Holder, Key } from '../values/basics';
import { obtain } from '../values/obtain';
import type { Answer } from './answers';
import { InterceptTable } from './intercept-table';
import type { Action, Intercept, Queue } from './queue';
import type { Spy } from './spy';

/** What `mock` decided for the calls that no intercept answers. Without `answer`, they get `undefined`. */
export interface Fallback {
  answer?: Answer;
  /** An explicit `false` says that the module's own calls are meant to stay real, so they draw no warning. */
  internalCalls?: boolean;
  /** The function is inside a mocked client, and stays real for code that has it some other way. */
  isIndirect?: boolean;
  /** Reads the function's own properties, where those are mocked with it. */
  member?(holder: Holder, key: Key): unknown;
}

/**
 * Who gets a mocked function's stand-in: everyone, only those who come through a mocked client, or nobody,
 * because a later override or assignment has taken its place.
 */
export type Visibility = 'direct' | 'indirect' | 'hidden';

/** How one scope has mocked one function. */
interface Mock {
  fallback?: Fallback;
  /** Highest rank first. */
  tables: InterceptTable[];
  isDirect: boolean;
  isHidden: boolean;
}

/** What each scope has mocked. The scopes inside it inherit that. */
export class Mocks {
  #version = 0;
  private readonly byScope = new ScopeLocal(() => new Map<Spy, Mock>());

  /** Changes whenever any scope's mocks do. */
  get version(): number {
    return this.#version;
  }

  /** Whether a scope, or one around it, has mocked a function. */
  covers(scope: Scope, spy: Spy): boolean {
    return this.visibilityOf(scope, spy) !== undefined;
  }

  /** How a function is mocked for a scope, if it is. */
  visibilityOf(scope: Scope | undefined, spy: Spy): Visibility | undefined {
    if (!scope) return undefined;
    const mock = this.byScope.find(scope)?.get(spy);
    if (mock?.isHidden) return 'hidden';
    if (mock?.isDirect) return 'direct';
    const outer = this.visibilityOf(scope.parent, spy);
    return mock && outer !== 'direct' ? 'indirect' : outer;
  }

  /** Whether a scope, or one around it, has mocked anything. */
  coversAny(scope: Scope): boolean {
    return scope.chain.some((each) => this.byScope.find(each) !== undefined);
  }

  /** Every function that is mocked for a scope. */
  spiesOf(scope: Scope): Set<Spy> {
    const spies = new Set<Spy>();
    for (const each of scope.chain) for (const spy of this.byScope.find(each)?.keys() ?? []) spies.add(spy);
    return spies;
  }

  /** The nearest `mock` of a function. */
  fallbackOf(scope: Scope | undefined, spy: Spy): Fallback | undefined {
    return scope && (this.byScope.find(scope)?.get(spy)?.fallback ?? this.fallbackOf(scope.parent, spy));
  }

  /** The tables of intercepts that apply to a scope's calls, highest priority first. */
  tablesOf(scope: Scope, spy: Spy): InterceptTable[] {
    const tables: InterceptTable[] = [];
    for (const each of scope.chain) tables.push(...(this.byScope.find(each)?.get(spy)?.tables ?? []));
    return tables;
  }

  /** The intercepts in those tables, in the same order. */
  interceptsOf(scope: Scope, spy: Spy): Intercept[] {
    return this.tablesOf(scope, spy).flatMap((table) => table.intercepts);
  }

  /** The intercepts that were made in a scope itself. */
  madeIn(scope: Scope): Intercept[] {
    const mocks = [...(this.byScope.find(scope)?.values() ?? [])];
    return mocks.flatMap(({ tables }) => tables.flatMap((table) => table.intercepts));
  }

  /** Mocks a function with no answer of its own, so that its class's mock answers for it. */
  cover(scope: Scope, spy: Spy): void {
    this.expose(scope, spy, true);
  }

  /** Sets what answers the calls that no intercept does. Mocking a function again drops its intercepts. */
  setFallback(scope: Scope, spy: Spy, fallback: Fallback): void {
    const mock = this.expose(scope, spy, !fallback.isIndirect);
    if (mock.fallback || spy.isStub) mock.tables = [];
    mock.fallback = fallback;
  }

  /** Changes what answers the calls that no intercept does, and keeps the intercepts. */
  changeFallback(scope: Scope, spy: Spy, fallback: Fallback): void {
    this.change(scope, spy).fallback = fallback;
  }

  /** Gives a fallback to a function that has just been reached in a mocked client, unless it was mocked by name. */
  offerFallback(scope: Scope, spy: Spy, fallback: Fallback): void {
    const nearest = this.fallbackOf(scope, spy);
    if (!nearest || nearest.isIndirect) this.changeFallback(scope, spy, fallback);
  }

  /** Adds an action to the queue that `pick` chooses, at the scope's present rank. */
  enqueue(scope: Scope, spy: Spy, action: Action, pick: (table: InterceptTable) => Queue): Intercept {
    const { tables } = this.expose(scope, spy, true);
    if (tables[0]?.rank !== scope.rank) tables.unshift(new InterceptTable(scope, scope.rank));
    const intercept = pick(tables[0]).add(spy, action);
    tables[0].intercepts.push(intercept);
    return intercept;
  }

  /** Lets something else take a mocked function's place until it is next mocked, or gives it its place back. */
  hide(scope: Scope, spy: Spy, isHidden: boolean): void {
    if (this.covers(scope, spy)) this.change(scope, spy).isHidden = isHidden;
  }

  /** Drops a scope's intercepts of a function. It stays mocked: clearing never lets the real one run. */
  dropIntercepts(scope: Scope, spy: Spy): void {
    if (this.byScope.find(scope)?.has(spy)) this.change(scope, spy).tables = [];
  }

  /** Stops expecting the calls that a block's hooks asked for, because the block is about to run again. */
  dropExpectationsOfHooks(block: Scope): void {
    for (const intercept of this.madeIn(block)) {
      if (intercept.stage !== 'definition') intercept.times = undefined;
    }
  }

  private expose(scope: Scope, spy: Spy, isDirect: boolean): Mock {
    const mock = this.change(scope, spy);
    mock.isDirect ||= isDirect;
    mock.isHidden = false;
    return mock;
  }

  private change(scope: Scope, spy: Spy): Mock {
    this.#version++;
    return obtain(this.byScope.of(scope), spy, () => ({
      fallback: undefined,
      tables: [],
      isDirect: false,
      isHidden: false,
    }));
  }
}
