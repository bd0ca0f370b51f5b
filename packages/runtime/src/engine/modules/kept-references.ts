import type { Moment } from '../messages/imports';
import type { Scope } from '../scopes/scope';
import type { ScopeTree } from '../scopes/scope-tree';
import { isFn, isHolder, isNamespace, isProxy, type Holder } from '../values/basics';
import { isClass } from '../values/kinds';
import { obtain } from '../values/obtain';
import { peek, peekUnpatched, read } from '../values/read';
import type { Namespaces } from './namespaces';
import type { Site } from './site';

/** Knows which sites have stored a real value, so that later calls through it pass no shim. */
export class KeptReferences {
  /** For each value, the sites that took it, and the set-up that was running then. */
  private readonly keepers = new WeakMap<object, Map<Site, Scope | 'load' | undefined>>();
  private readonly takers = new WeakMap<object, Set<Site>>();
  private readonly paths = new WeakMap<object, Map<string, string[]>>();
  private readonly excused = new WeakSet<Site>();

  constructor(
    private readonly tree: ScopeTree,
    private readonly namespaces: Namespaces,
  ) {}

  /**
   * Notes that a site which may keep its value has run, and whether it got the real one. `values` are along
   * its path.
   */
  note(site: Site, values: Holder[], isReal: boolean): void {
    if (this.tree.settingUp) this.notePaths(site, values);
    if (site.binding.marked || values.length <= site.path.length) return;
    for (const kept of this.valuesKept(site, values.at(-1)!)) {
      if (!isHolder(kept)) continue;
      if (this.tree.settingUp === 'load') obtain(this.takers, kept, () => new Set()).add(site);
      if (isClass(kept)) continue;
      const sites = obtain(this.keepers, kept, () => new Map());
      // A reference kept at load time stays kept, whatever passes through the site later.
      if (sites.get(site) === 'load') continue;
      if (isReal) sites.set(site, this.tree.settingUp ?? sites.get(site));
      else sites.delete(site);
    }
  }

  /** The sites that hold a real value, and when each took it, as a scope sees it. */
  keepersOf(value: object, scope: Scope): [Site, Moment][] {
    const sites = [...(this.keepers.get(value) ?? [])].filter(([site]) => !this.excused.has(site));
    return sites.map(([site, taker]) => {
      if (site.atLoad || taker === 'load') return [site, 'load'];
      return [site, taker && scope.chain.includes(taker) ? 'hook' : 'test'];
    });
  }

  /** The sites that stored a value, or its stand-in, at load time. A later override reaches neither. */
  takersAtLoad(value: unknown): Site[] {
    return [...(this.takers.get(value as object) ?? [])];
  }

  /** Whether any site holds a real value. */
  isKept(value: object): boolean {
    return Boolean(this.keepers.get(value)?.size);
  }

  /** The paths from an object along which something was kept in set-up, as `['customers']` from `stripe`. */
  pathsFrom(holder: object): string[][] {
    return [...(this.paths.get(holder)?.values() ?? [])];
  }

  /** Notes that a site keeps nothing after all. */
  excuse(site: Site): void {
    this.excused.add(site);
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
