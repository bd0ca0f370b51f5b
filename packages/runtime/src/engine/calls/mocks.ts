import type { Scope } from '../scopes/scope';
import { ScopeLocal } from '../scopes/scope-local';
import { obtain } from '../values/obtain';
import type { Answer } from './answers';
import { InterceptTable } from './intercept-table';
import type { Action, Intercept, Queue } from './queue';
import type { Spy } from './spy';

/** What `mock` decided for the calls that no intercept answers. Without `answer`, they get `undefined`. */
export interface Fallback {
  answer?: Answer;
  internalCalls?: boolean;
}

/** How one scope has mocked one function. */
interface Mock {
  fallback?: Fallback;
  /** Highest rank first. */
  tables: InterceptTable[];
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
    return scope.chain.some((each) => this.byScope.find(each)?.has(spy));
  }

  /** Whether a scope, or one around it, has mocked anything. */
  coversAny(scope: Scope): boolean {
    return scope.chain.some((each) => this.byScope.find(each) !== undefined);
  }

  /** Every function that is mocked for a scope. */
  spiesOf(scope: Scope): Spy[] {
    return [...new Set(scope.chain.flatMap((each) => [...(this.byScope.find(each)?.keys() ?? [])]))];
  }

  /** The nearest `mock` of a function. */
  fallbackOf(scope: Scope | undefined, spy: Spy): Fallback | undefined {
    return scope && (this.byScope.find(scope)?.get(spy)?.fallback ?? this.fallbackOf(scope.parent, spy));
  }

  /** The tables of intercepts that apply to a scope's calls, those that win first. */
  tablesOf(scope: Scope, spy: Spy): InterceptTable[] {
    const tables: InterceptTable[] = [];
    for (const each of scope.chain) tables.push(...(this.byScope.find(each)?.get(spy)?.tables ?? []));
    return tables;
  }

  /** The intercepts that apply to a scope's calls, those that win first. */
  interceptsOf(scope: Scope, spy: Spy): Intercept[] {
    return this.tablesOf(scope, spy).flatMap((table) => table.intercepts);
  }

  /** The intercepts that were made in a scope itself. */
  madeIn(scope: Scope): Intercept[] {
    const mocks = [...(this.byScope.find(scope)?.values() ?? [])];
    return mocks.flatMap(({ tables }) => tables.flatMap((table) => table.intercepts));
  }

  /** Sets what answers the calls that no intercept does. Mocking a function again drops its intercepts. */
  setFallback(scope: Scope, spy: Spy, fallback: Fallback): void {
    const mock = this.change(scope, spy);
    if (mock.fallback || spy.isStub) mock.tables = [];
    mock.fallback = fallback;
  }

  /** Adds an action to the queue that `pick` chooses, at the scope's present rank. */
  enqueue(scope: Scope, spy: Spy, action: Action, pick: (table: InterceptTable) => Queue): Intercept {
    const { tables } = this.change(scope, spy);
    if (tables[0]?.rank !== scope.rank) tables.unshift(new InterceptTable(scope, scope.rank));
    const intercept = pick(tables[0]).add(spy, action);
    tables[0].intercepts.push(intercept);
    return intercept;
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

  private change(scope: Scope, spy: Spy): Mock {
    this.#version++;
    return obtain(this.byScope.of(scope), spy, () => ({ tables: [] }));
  }
}
