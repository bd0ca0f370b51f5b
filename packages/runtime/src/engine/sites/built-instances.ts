import type { Declarations } from '../modules/declarations';
import type { EarlyTargets } from '../modules/early-targets';
import type { Site } from '../modules/site';
import type { Lookup, SiteCaches } from '../modules/site-caches';
import type { Ownership } from '../scopes/ownership';
import { ScopeLocal } from '../scopes/scope-local';
import type { ScopeTree } from '../scopes/scope-tree';
import { spyOf } from '../stand-ins/stand-ins';
import type { Fn, Holder, Key } from '../values/basics';
import { realOf, stubs, unpatchedDescriptor } from '../values/identity';
import { isClass, isErrorClass } from '../values/kinds';
import { lineage, peek } from '../values/read';

interface Needs {
  tree: ScopeTree;
  ownership: Ownership;
  early: EarlyTargets;
  declarations: Declarations;
  caches: SiteCaches;
}

/**
 * The instances of target classes, and of their subclasses, that were built before any mock could be made: at load
 * time, or in a hook.
 */
export class BuiltInstances {
  private readonly byScope = new ScopeLocal<object[]>(() => []);
  /** The targets that some site has built or extended. A subclass's site does not name its base. */
  private readonly targets = new WeakSet<object>();

  constructor(private readonly needs: Needs) {}

  /** Notes whether the function at a site is a target's class. Says whether it is one, or extends one. */
  note(site: Site, fn: Fn): boolean {
    const real = realOf(fn);
    if (!isClass(real) || stubs.has(real) || isErrorClass(real)) return false;
    if (this.needs.early.touches(site, site.path)) this.targets.add(real);
    return lineage(real).some((each) => this.targets.has(realOf(each)));
  }

  /** What a site that calls a function should call, so that an instance built in set-up is known. */
  present(lookup: Lookup, subject: Fn): Fn {
    if (!this.note(lookup.site, subject)) return subject;
    this.needs.caches.consultUnwatchable(lookup);
    const { settingUp, file } = this.needs.tree;
    if (!settingUp || spyOf(subject)) return subject;
    const instances = this.byScope.of(settingUp === 'load' ? file : settingUp);
    return function (...args) {
      if (!new.target) return Reflect.apply(subject, this, args);
      const instance: object = Reflect.construct(subject, args);
      instances.push(instance);
      return instance;
    };
  }

  /** The known instances that inherit from a prototype, in the scope of the running work. */
  of(prototype: Holder): Holder[] {
    const instances = this.needs.ownership.owner().chain.flatMap((scope) => this.byScope.find(scope) ?? []);
    return instances.filter((each) => lineage(each).includes(prototype)) as Holder[];
  }

  /** Whether a class between an instance and a prototype declares a member. A mock of the base leaves that real. */
  isOfSubclass(instance: Holder, prototype: Holder, key: Key): boolean {
    const chain = lineage(instance);
    return chain.slice(1, chain.indexOf(prototype)).some((each) => {
      const facts = this.needs.declarations.classOf(peek(each, 'constructor'))?.facts;
      return unpatchedDescriptor(each, key) || (facts?.members ?? facts?.fields)?.includes(key as string);
    });
  }
}
