import type { Moment } from '../messages/imports';
import type { Scope } from '../scopes/scope';
import type { ScopeTree } from '../scopes/scope-tree';
import { isFn, isHolder, isNamespace, isProxy, type Fn, type Holder } from '../values/basics';
import { isClass } from '../values/kinds';
import { obtain } from '../values/obtain';
import { lineage, peek, peekUnpatched, read } from '../values/read';
import type { Namespaces } from './namespaces';
import type { Site } from './site';

/** What one site has done with a value. */
interface Use {
  /** Whether it ran while modules loaded. */
  ranAtLoad: boolean;
  /** When it got the real value, and no stand-in: while modules loaded, in a scope's hook, or in the body of a test. */
  gotReal?: Scope | 'load' | 'test';
  /** The object that it called the value on. */
  receiver?: unknown;
}

/** Knows which sites have stored or called a value before a mock of it could be made. */
export class EarlyUses {
  private readonly uses = new WeakMap<object, Map<Site, Use>>();
  private readonly paths = new WeakMap<object, Map<string, string[]>>();
  private readonly excused = new WeakSet<Site>();

  constructor(
    private readonly tree: ScopeTree,
    private readonly namespaces: Namespaces,
  ) {}

  /** Notes that a site has run, and whether it got the real value. `values` are those along its path. */
  note(site: Site, values: Holder[], isReal: boolean): void {
    const { settingUp } = this.tree;
    const isWhole = values.length > site.path.length;
    if (site.role === 'call' && settingUp === 'load' && isReal && isWhole) {
      Object.assign(this.useOf(values.at(-1)!, site), { gotReal: 'load', receiver: values.at(-2) });
    }
    if (site.role !== 'keep' || site.binding.kind === 'own') return;
    if (settingUp) this.notePaths(site, values);
    if (site.binding.marked || !isWhole) return;
    for (const kept of this.valuesKept(site, values.at(-1)!).filter(isHolder)) {
      const use = this.useOf(kept, site);
      // A reference kept at load time stays kept, whatever passes through the site later.
      if (use.gotReal !== 'load') use.gotReal = isReal ? (settingUp ?? use.gotReal ?? 'test') : undefined;
    }
  }

  /** The sites that hold a real value, and when each took it, as a scope sees it. A kept class gets its mocked methods. */
  keepersOf(value: object, scope: Scope): [Site, Moment][] {
    const keepers = this.of(value, 'keep').filter(([site, use]) => use.gotReal && !this.excused.has(site));
    return (keepers.length > 0 && isClass(value) ? [] : keepers).map(([site, { gotReal }]) => {
      if (site.atLoad || gotReal === 'load') return [site, 'load'];
      return [site, scope.chain.includes(gotReal as Scope) ? 'hook' : 'test'];
    });
  }

  /** Whether any site holds a real value. */
  isKept(value: object): boolean {
    return this.of(value, 'keep').some(([, use]) => use.gotReal);
  }

  /** The sites that called a function at load time: on any object, or on `holder` and those that inherit from it. */
  callersOf(fn: Fn, holder?: Holder): Site[] {
    return this.of(fn, 'call').flatMap(([site, { receiver }]) =>
      !holder || lineage(receiver).includes(holder) ? site : [],
    );
  }

  /** The sites that stored or called a value at load time. A later override reaches none of them. */
  usersAtLoad(value: unknown): Site[] {
    return [...this.of(value, 'keep'), ...this.of(value, 'call')].flatMap(([site, use]) =>
      use.ranAtLoad ? site : [],
    );
  }

  /** The paths from an object along which something was kept in set-up, as `['customers']` from `stripe`. */
  pathsFrom(holder: object): string[][] {
    return [...(this.paths.get(holder)?.values() ?? [])];
  }

  /** Notes that a site keeps nothing after all. */
  excuse(site: Site): void {
    this.excused.add(site);
  }

  private of(value: unknown, role: Site['role']): [Site, Use][] {
    return [...(this.uses.get(value as object) ?? [])].filter(([site]) => site.role === role);
  }

  private useOf(value: object, site: Site): Use {
    const uses = obtain(this.uses, value, () => new Map<Site, Use>());
    return obtain(uses, site, () => ({ ranAtLoad: this.tree.settingUp === 'load' }));
  }

  private notePaths(site: Site, values: Holder[]): void {
    if (site.path.length + site.picks.length === 0) return;
    values.forEach((holder, depth) => {
      if (!isFn(holder) && !isProxy(holder) && this.namespaces.isModuleAt(site, depth, holder)) return;
      const rest = site.path.slice(depth);
      for (const path of site.picks.length > 0 ? site.picks.map((pick) => [...rest, pick]) : [rest]) {
        if (path.length > 0) obtain(this.paths, holder, () => new Map()).set(path.join('.'), path);
      }
    });
  }

  private valuesKept(site: Site, value: Holder): unknown[] {
    const isModule = this.namespaces.isModuleAt(site, site.path.length, value);
    if (site.picks.length > 0) return site.picks.map((key) => (isModule ? read : peekUnpatched)(value, key));
    const isInteropCopy = isModule && !isProxy(value) && !isNamespace(value) && !Object.getPrototypeOf(value);
    return isInteropCopy ? [value, peek(value, 'default')] : [value];
  }
}
