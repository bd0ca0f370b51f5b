import type { ClassFacts, Signature } from '../../../../babel-plugin/build/protocol';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import type { Loader } from '../../connection';
import type { Member, Slot } from '../targets/slots';
import {
  isFn,
  isHolder,
  isPrototype,
  lineage,
  obtain,
  peek,
  type Fn,
  type Holder,
  type Key,
} from '../values';
import type { World } from '../world';
import { CompiledModule } from './compiled-module';

/** Where an export is declared: the same object through every alias, barrel and reload. */
export interface Origin {
  file: string;
  /** The local name in that file. Absent for the module as a whole. */
  name?: string;
  label: string;
  /** Declared with `let` or `var`. */
  mutable?: boolean;
  overridden?: boolean;
  /** The slot of the function that was last mocked here. */
  slot?: Slot;
  /** The object or class whose methods were last mocked here. */
  mocked?: { value: unknown; members: Set<Member> };
}

/** A top-level class, with what the plugin saw of it. */
export interface KnownClass {
  module: CompiledModule;
  facts: ClassFacts;
}

const own = <T>(table: Record<string, T> | undefined, name: string): T | undefined =>
  table && Object.hasOwn(table, name) ? table[name] : undefined;

/** The compiled modules of one test file, and the way from an import to its declaration. */
export class Modules {
  /** Absent until a test imports `syringe`. */
  loader?: Loader;
  readonly compiled = new Map<string, CompiledModule>();
  /** False until the first verb, and while it is false the shim has nothing to look for. */
  anyMocked = false;
  /** The modules in which the shim has left answers for the next use. */
  readonly settled = new Set<CompiledModule>();
  private readonly unindexed = new Set<CompiledModule>();
  private readonly classes = new WeakMap<object, KnownClass>();
  private readonly files = new Map<string, string>();
  private readonly origins = new Map<string, Origin>();

  constructor(private readonly world: World) {}

  /** Registers a module as it starts to load. */
  add(file: string, facts: string, sites: number, classes?: () => unknown[]): CompiledModule {
    const earlier = this.compiled.get(file);
    const module = new CompiledModule(this, file, facts, sites, classes, earlier !== undefined);
    this.compiled.set(file, module);
    if (earlier && this.unindexed.has(earlier)) this.index(earlier);
    if (classes) this.unindexed.add(module);
    return module;
  }

  /** Makes the shim look again at every site, because a verb has changed what is mocked. */
  unsettle(): void {
    this.anyMocked = true;
    this.lookAgain();
  }

  /** Drops the answers that the shim left. */
  lookAgain(): void {
    for (const module of this.settled) module.unsettle();
    this.settled.clear();
  }

  /** The file that a specifier means to an importer, or `node:name`. */
  resolve(specifier: string | undefined, importer: string): string | undefined {
    const { loader } = this;
    if (specifier === undefined || !loader) return undefined;
    if (isBuiltin(specifier)) return specifier.replace(/^(?!node:)/, 'node:');
    return obtain(this.files, `${path.dirname(importer)}\0${specifier}`, () => {
      try {
        return this.world.ownership.unmocked(() => loader.resolve(specifier, importer));
      } catch {
        // A virtual mock, or a package that only `import` can find: its name tells it from the others.
        return specifier.startsWith('.') ? path.resolve(importer, '..', specifier) : specifier;
      }
    });
  }

  /** Follows names from a module through its re-exports. Gives nothing once they lead inside a value. */
  locate(file: string | undefined, names: string[], seen = new Set<string>()): Origin | undefined {
    if (file === undefined) return undefined;
    const [name, ...rest] = names;
    if (name === undefined) return this.origin(file);
    const step = `${file}\0${name}`;
    if (seen.has(step)) return undefined;
    seen.add(step);

    const facts = this.compiled.get(file)?.facts;
    const entry = own(facts?.exports, name);
    if (typeof entry === 'object') {
      return this.locate(this.resolve(entry.from, file), [...entry.names, ...rest], seen);
    }
    // The default export of a CommonJS module is the module.
    if (entry === undefined && name === 'default' && rest.length > 0) return this.locate(file, rest, seen);
    if (entry === undefined) {
      const star = this.starWith(file, name, new Set());
      if (star !== undefined) return this.locate(star, names, seen);
    }
    return rest.length === 0 ? this.origin(file, entry ?? name) : undefined;
  }

  /** Whether a second value from the same origin can be a reloaded copy, and not a reassigned export. */
  mayBeReloaded({ file }: Origin): boolean {
    return this.compiled.get(file)?.isReload ?? !file.startsWith('node:');
  }

  /** What the plugin saw of a class. */
  classOf(value: unknown): KnownClass | undefined {
    if (!isFn(value)) return undefined;
    if (!this.classes.has(value)) for (const module of this.unindexed) this.index(module);
    return this.classes.get(value);
  }

  /** The functions that a class's instances have and its prototype lacks, inherited ones too. */
  fieldsOf(value: unknown): string[] {
    return lineage(value).flatMap((each) => this.classOf(each)?.facts.fields ?? []);
  }

  /** What the plugin saw of a function or constructor. */
  signatureOf(fn: Fn, origin: Origin | undefined): Signature | undefined {
    const signature = origin?.name && own(this.compiled.get(origin.file)?.facts.signatures, origin.name);
    return signature || own(this.classOf(fn)?.facts.signatures, 'constructor');
  }

  /** What the plugin saw of a method, in its class or its object literal. */
  signatureOfMethod(holder: Holder, key: Key, origin: Origin | undefined): Signature | undefined {
    if (typeof key !== 'string') return undefined;
    for (const each of lineage(holder)) {
      const isStatic = isFn(each);
      if (!isStatic && !isPrototype(each)) continue;
      const known = this.classOf(isStatic ? each : peek(each, 'constructor'));
      const signature = own(known?.facts.signatures, isStatic ? `static ${key}` : key);
      // A patch makes an inherited method look like an own one, so only a real method ends the search.
      if (signature || isHolder(Object.getOwnPropertyDescriptor(each, key)?.value)) return signature;
    }
    return origin && own(this.compiled.get(origin.file)?.facts.signatures, `${origin.name}.${key}`);
  }

  /** The `export *` that supplies a name. One that was not compiled cannot be asked, so it comes last. */
  private starWith(file: string, name: string, seen: Set<string>): string | undefined {
    if (name === 'default' || seen.has(file)) return undefined;
    seen.add(file);
    const stars = (this.compiled.get(file)?.facts.stars ?? []).map((star) => this.resolve(star, file)!);
    const reached = stars.map((star) => {
      const facts = this.compiled.get(star)?.facts;
      return !facts || own(facts.exports, name) ? star : this.starWith(star, name, seen);
    });
    return reached.find((each) => each && this.compiled.has(each)) ?? reached.find(Boolean);
  }

  private origin(file: string, name?: string): Origin {
    return obtain(this.origins, `${file}\0${name ?? ''}`, () => {
      const stem = path.basename(file.replace(/(?:[\\/]index)?\.\w+$/, '')).replace(/^node:/, '');
      const mutable = name !== undefined && this.compiled.get(file)?.facts.mutable.includes(name);
      return { file, name, mutable, label: name === undefined || name === 'default' ? stem : name };
    });
  }

  private index(module: CompiledModule): void {
    let classes: unknown[];
    try {
      classes = module.classes!();
    } catch {
      // The module is still loading.
      return;
    }
    this.unindexed.delete(module);
    module.facts.classes.forEach((facts, index) => {
      if (isFn(classes[index])) this.classes.set(classes[index], { module, facts });
    });
  }
}
