import { memberOf, once, unknown, type Shape } from '@syringe/babel-plugin/shape';
import type { FoundFile, Replacement } from '../modules/module-loader';
import type { Patches } from '../properties/patches';
import { defineMember } from '../stubs/members';
import { stubFor, type StubOptions } from '../stubs/stubs';
import { isFn, isHolder, isProxy, type Holder, type Key } from '../values/basics';
import { stubs } from '../values/identity';
import { isData } from '../values/kinds';
import { isClient, isMethod } from '../values/methods';
import { adopt, type Adopter } from './adoption';
import { readFake, type FakeNeeds, type FakeRules } from './fakes';
import { innerTarget } from './recognition';

/** What importers get in place of a module that never runs: stubs in the shape of its source, with its fakes laid over. */
export class UnloadedModule implements Replacement {
  readonly exports: Holder;
  private readonly namesRead = new Set<Key>();
  /** A fake that is a proxy, and so may have names that it does not list. */
  private supplier?: Holder;
  /** Whether all of `module.exports` is the default export, because a fake of another kind stands for it. */
  private isDefaultAlone = false;

  constructor(
    private readonly needs: FakeNeeds & { patches: Patches },
    readonly label: string,
    private readonly found: FoundFile,
    shape: Shape,
    private readonly options: StubOptions,
  ) {
    const exports = (this.exports = stubFor(needs, shapeOfExports(shape, found), label, options) as Holder);
    if (!options.made.has(shape)) options.made.set(shape, exports);
    defineMember(exports, '__esModule', true, false);
    // A CommonJS module is its own default export.
    if (!found.isEsModule) defineMember(exports, 'default', exports, false);

    const facts = stubs.get(exports)!;
    const { grow } = facts;
    // The module does exist, so `if (module)` is no use of data.
    Object.assign(facts, { name: `the module ${label}`, file: found.file, refuseAsData: undefined });
    facts.grow = (key, reader) => {
      if (reader === 'anyone' && !needs.ownership.suspended) this.namesRead.add(key);
      if (this.supplier && !(key in exports)) this.supply(this.supplier, key);
      grow(key, reader);
    };
  }

  /** See `Replacement`. */
  required = (): unknown => (this.isDefaultAlone ? this.exports.default : this.exports);

  /** See `Replacement`. */
  imported = (): Holder => ({ ...this.exports, default: this.exports.default });

  /** Whether a value can be the fake of the whole module. */
  accepts(fake: unknown): boolean {
    return fake !== this.exports && !(this.found.isEsModule && isData(fake));
  }

  /** Lays a fake over any earlier one. Gives the names in it that code has already read. */
  give(fake: unknown, isDefault: boolean): Key[] {
    const { isEsModule, file } = this.found;
    if (isEsModule && isDefault) return this.lay(this.exports, { default: fake });
    const hasInner = !isEsModule && isHolder(fake) && Object.hasOwn(fake, 'default') && fake.default !== fake;
    const stale = hasInner ? this.give(fake.default, false) : [];

    const isOfOtherKind = isData(fake) || file.endsWith('.json') || (isFn(fake) && !isFn(this.exports));
    if (isOfOtherKind && !hasInner) {
      this.isDefaultAlone = !isEsModule;
      stale.push(...this.lay(this.exports, { default: fake }));
    }
    if (isData(fake)) return stale;
    if (isProxy(fake) && !isFn(fake)) this.supplier = fake as Holder;
    // Express, for one, tells functions apart by their number of parameters.
    if (isFn(fake) && stubs.get(this.exports)!.shape.kind === 'unknown') {
      defineMember(this.exports, 'length', fake.length, false);
    }
    return [...stale, ...this.lay(this.exports, fake, [], isEsModule ? undefined : 'default')];
  }

  private supply(supplier: Holder, key: Key): void {
    if (supplier[key] === undefined) return;
    defineMember(this.exports, key, undefined);
    this.lay(this.exports, { [key]: supplier[key] });
  }

  /** Gives a stub of this module its fake, for the whole file. `base` is the path to that stub. */
  private lay(stub: Holder, fake: unknown, base: Key[] = [], except?: Key): Key[] {
    const { needs, exports, options } = this;
    const { ownership, mocks, patches } = needs;
    const stale: Key[] = [];
    const adopter: Adopter = {
      needs,
      stubAt: (path, shape, holder) =>
        stubFor(needs, shape, this.labelAt([...base, ...path]), {
          ...options,
          holders: [...new Set([exports, holder])],
        }),
      present: (path, value) => {
        if (!isMethod(value) && !isClient(value)) return value;
        const [box, key] = [{} as Holder, path.at(-1)!];
        this.lay(box, { [key]: value }, [...base, ...path.slice(0, -1)]);
        return box[key];
      },
    };
    const rules: FakeRules = {
      verb: 'mock',
      verify: false,
      valuesAnswer: false,
      adopt: (target, part, value) => {
        if (target.value === exports && part.key === except) return 'done';
        if (target.value === exports && this.namesRead.delete(part.key)) stale.push(part.key);
        return adopt(adopter, target, part, value);
      },
    };
    const reading = readFake(needs, rules, innerTarget(needs, stub), fake);
    const { file } = ownership.tree;
    for (const [spy, [{ patch }, answer]] of reading.answers) {
      mocks.changeFallback(file, spy, { answer });
      mocks.cover(file, spy);
      if (patch) patches.need(file, patch);
    }
    for (const patch of reading.patches) patches.need(file, patch);
    return stale;
  }

  private labelAt(path: Key[]): string {
    return [this.label, ...path.slice(path[0] === 'default' ? 1 : 0)].map(String).join('.');
  }
}

/** The shape that a module's source shows, with the names that the runner has found, and room for those of a fake. */
function shapeOfExports(shape: Shape, { names, isEsModule }: FoundFile): Shape {
  const members = new Map(shape.members);
  for (const name of names) {
    if (!members.has(name)) {
      members.set(
        name,
        once(() => memberOf(shape, name) ?? unknown()),
      );
    }
  }
  members.delete('__esModule');
  const kind = isEsModule ? 'object' : shape.kind === 'error class' ? 'unknown' : shape.kind;
  return { ...shape, kind, members, other: shape.other ?? (() => undefined) };
}
