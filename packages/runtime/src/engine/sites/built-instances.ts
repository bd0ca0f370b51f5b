import type { Ownership } from '../scopes/ownership';
import { ScopeLocal } from '../scopes/scope-local';
import type { ScopeTree } from '../scopes/scope-tree';
import type { Fn, Holder } from '../values/basics';
import { lineage } from '../values/read';

/** The instances of target classes that were built before any mock could be made: at load time, or in a hook. */
export class BuiltInstances {
  private readonly byScope = new ScopeLocal<object[]>(() => []);

  constructor(
    private readonly tree: ScopeTree,
    private readonly ownership: Ownership,
  ) {}

  /** What a site that builds with a class should call, so that an instance built in set-up is known. */
  watch(subject: Fn): Fn {
    const { settingUp, file } = this.tree;
    if (!settingUp) return subject;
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
    const instances = this.ownership.owner().chain.flatMap((scope) => this.byScope.find(scope) ?? []);
    return instances.filter((each) => lineage(each).includes(prototype)) as Holder[];
  }
}
