import { signaturesOf } from '@syringe/babel-plugin/kept-sources';
import type { ClassFacts, Signature } from '@syringe/babel-plugin/protocol';
import { isFn, isHolder, type Fn, type Holder, type Key } from '../values/basics';
import { realOf } from '../values/identity';
import { isPrototype } from '../values/kinds';
import { lineage, peek } from '../values/read';
import { factNamed, type CompiledModule, type CompiledModules } from './compiled-module';
import type { Origin } from './origins';

/** A top-level class, with what the plugin saw of it. */
interface KnownClass {
  module: CompiledModule;
  facts: ClassFacts;
  /** All the top-level classes of the same load of its module, as in the module's facts. */
  siblings: unknown[];
}

/** What the plugin saw of functions and classes: their signatures, and a class's fields and parameters. */
export class Declarations {
  private readonly classes = new WeakMap<object, { module: CompiledModule; siblings: unknown[] }>();
  private readonly loading = new Map<CompiledModule, () => unknown[]>();

  constructor(private readonly compiled: CompiledModules) {}

  /** Takes a module's classes as it starts to load. They can be read once it has. */
  expect(module: CompiledModule, classes: () => unknown[]): void {
    if (this.loading.has(module)) this.index();
    // The function keeps the whole module alive, so it must not be held until a verb happens to need it.
    if (this.loading.size === 0) queueMicrotask(() => this.index());
    this.loading.set(module, classes);
  }

  /** What the plugin saw of a class. */
  classOf(value: unknown): KnownClass | undefined {
    if (!isFn(value)) return undefined;
    if (!this.classes.has(value)) this.index();
    const known = this.classes.get(value);
    return known && { ...known, facts: known.module.facts.classes[known.siblings.lastIndexOf(value)] };
  }

  /** The functions that a class's instances have and its prototype lacks, inherited ones too. */
  fieldsOf(value: unknown): string[] {
    return lineage(value).flatMap((each) => this.classOf(realOf(each))?.facts.fields ?? []);
  }

  /** Every name that a class's instances may have. There is no list if a base class, or its source, cannot tell. */
  membersOf(value: unknown): string[] | undefined {
    const declared = lineage(value).map((each) => this.classOf(realOf(each))?.facts.members);
    if (declared.includes(undefined)) return undefined;
    const inherited = lineage(peek(value, 'prototype')).flatMap((each) => Object.getOwnPropertyNames(each));
    return [...inherited.filter((name) => name !== 'constructor'), ...(declared as string[][]).flat()];
  }

  /** What the plugin saw of a function or constructor. */
  signatureOf(fn: Fn, origin: Origin | undefined): Signature | undefined {
    return this.topLevel(origin, '') ?? factNamed(this.classOf(fn)?.facts.signatures, 'constructor');
  }

  /** What the plugin saw of a method, in its class or its object literal. */
  signatureOfMethod(holder: Holder, key: Key, origin: Origin | undefined): Signature | undefined {
    if (typeof key !== 'string') return undefined;
    for (const each of lineage(holder)) {
      const isStatic = isFn(each);
      if (!isStatic && !isPrototype(each)) continue;
      const known = this.classOf(isStatic ? each : peek(each, 'constructor'));
      const signature = factNamed(known?.facts.signatures, isStatic ? `static ${key}` : key);
      // A patch makes an inherited method look like an own one, so only a real method ends the search.
      if (signature || isHolder(Object.getOwnPropertyDescriptor(each, key)?.value)) return signature;
    }
    return this.topLevel(origin, `.${key}`);
  }

  private topLevel(origin: Origin | undefined, suffix: string): Signature | undefined {
    if (origin?.name === undefined) return undefined;
    const module = this.compiled.get(origin.file);
    return module && factNamed(module.facts.signatures ?? signaturesOf(module.file), origin.name + suffix);
  }

  private index(): void {
    for (const [module, classes] of this.loading) {
      const siblings = attempt(classes);
      // Until its module has loaded, a class throws or is `undefined`, depending on how it was compiled.
      if (siblings?.every(Boolean)) this.loading.delete(module);
      for (const each of siblings ?? []) {
        if (isFn(each)) this.classes.set(each, { module, siblings: siblings! });
      }
    }
  }
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
