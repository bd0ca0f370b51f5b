import type { FoundFile, Replacement } from '../modules/module-loader';
import { isFn, isHolder, isProxy, type Fn, type Holder, type Key } from '../values/basics';
import { doubles } from '../values/identity';
import { isData } from '../values/kinds';
import { obtain } from '../values/obtain';
import type { Placeholders } from './placeholders';
import { namesIn, type RecordedFakes } from './recorded-fakes';

/** What importers get in place of a module that never runs: its fakes' parts, and a stub under any other name. */
export class UnloadedModule implements Replacement {
  /** It is a stub itself, since a CommonJS module may be a function or a class. */
  readonly exports: Fn & Holder;
  /** The fake that each name is read from. */
  private readonly givers = new Map<string, Holder>();
  private readonly stubs = new Map<string, Fn>();
  private readonly namesRead = new Set<string>();
  /** A fake that is a proxy, and so may have names that it does not list. */
  private supplier?: Holder;
  /** Set where the fake is data that stands for all of `module.exports`. */
  private whole?: { value: unknown };

  constructor(
    readonly label: string,
    private readonly found: FoundFile,
    private readonly placeholders: Placeholders,
    private readonly fakes: RecordedFakes,
    /** Whether the running work is a user's, and not Syringe's own reading. */
    private readonly isUsersWork: () => boolean,
  ) {
    const exports = (this.exports = placeholders.makeModule(label));
    doubles.set(exports, {
      name: `the module ${label}`,
      file: found.file,
      addStub: (key) => this.addUnlisted(key),
    });
    Object.defineProperty(exports, '__esModule', { value: true });
    for (const name of [...found.names, 'default']) this.declare(name);
  }

  /** See `Replacement`. */
  required = (): unknown => (this.whole ? this.whole.value : this.exports);

  /** See `Replacement`. */
  imported = (): Holder => ({ ...this.exports, default: this.exports.default });

  /** Whether a value can be the fake of the whole module. */
  accepts(fake: unknown): boolean {
    return fake !== this.exports && !(this.found.isEsModule && isData(fake));
  }

  /** Lays a fake over any earlier one. Gives the names in it that code has already read. */
  give(fake: unknown, isDefault: boolean): string[] {
    const names =
      isDefault && this.found.isEsModule ? this.giveNames({ default: fake }) : this.giveWhole(fake);
    return names.filter((name) => this.namesRead.delete(name));
  }

  private giveWhole(fake: unknown): string[] {
    const { isEsModule, file } = this.found;
    // A CommonJS module is its own default export.
    const inner = !isEsModule && isHolder(fake) && Object.hasOwn(fake, 'default') && fake.default !== fake;
    const ofDefault = inner ? this.giveWhole(fake.default) : [];
    if (!inner && (isData(fake) || file.endsWith('.json'))) {
      this.whole = { value: fake };
      ofDefault.push(...this.giveNames({ default: fake }));
    }
    if (!isHolder(fake) || isData(fake)) return ofDefault;
    if (isFn(fake)) {
      this.fakes.answerWith(this.exports, fake);
      // Whatever the real module is, a default import of one that is a function gives that function.
      ofDefault.push(...this.giveNames({ default: this.exports }));
    }
    if (isProxy(fake)) this.supplier = fake;
    return [...ofDefault, ...this.giveNames(fake, isEsModule ? undefined : 'default')];
  }

  private giveNames(fake: Holder, except?: string): string[] {
    const listed = this.supplier === fake ? this.found.names.filter((name) => fake[name] !== undefined) : [];
    const names = [...namesIn(fake), ...listed].filter((name) => name !== except);
    for (const name of names) {
      this.givers.set(name, fake);
      this.declare(name);
      // The test may use an object in the fake before any module does. A getter may not be ready to run.
      if (Object.getOwnPropertyDescriptor(fake, name)?.value) this.valueOf(name);
    }
    return names;
  }

  private addUnlisted(key: Key): void {
    if (typeof key !== 'string' || key in this.exports) return;
    if (this.supplier?.[key] !== undefined) this.givers.set(key, this.supplier);
    this.declare(key);
  }

  private declare(name: string): void {
    const get = (): unknown => {
      if (this.isUsersWork()) this.namesRead.add(name);
      return this.valueOf(name);
    };
    const set = (value: unknown): void => void this.givers.set(name, { [name]: value });
    Reflect.defineProperty(this.exports, name, {
      get,
      set,
      configurable: true,
      enumerable: name !== 'default',
    });
  }

  private valueOf(name: string): unknown {
    const { exports } = this;
    const label = name === 'default' ? this.label : `${this.label}.${name}`;
    const fake = this.givers.get(name);
    if (fake) return this.fakes.present(label, fake[name], (self) => (self === exports ? fake : self));
    if (name === 'default' && !this.found.isEsModule) return exports;
    return obtain(this.stubs, name, () => this.placeholders.make(label, [exports]));
  }
}
