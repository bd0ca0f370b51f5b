import type { Mocks } from '../calls/mocks';
import { Spy } from '../calls/spy';
import type { CompiledModules } from '../modules/compiled-module';
import type { Declarations } from '../modules/declarations';
import type { Origin } from '../modules/origins';
import type { SiteCaches } from '../modules/site-caches';
import type { Ownership } from '../scopes/ownership';
import type { Fn } from '../values/basics';
import { isSameCode } from '../values/function-text';
import { nameOf } from '../values/read';

/** The spies of exported functions. A function is known by its identity, which is why aliases need no work. */
export class ExportSpies {
  private readonly byFunction = new WeakMap<object, Spy>();
  private readonly byOrigin = new Map<Origin, Spy>();
  private readonly origins = new WeakMap<Spy, Origin>();

  constructor(
    private readonly ownership: Ownership,
    private readonly mocks: Mocks,
    private readonly compiled: CompiledModules,
    private readonly declarations: Declarations,
    private readonly caches: SiteCaches,
  ) {}

  /** The spy of a function, if it has one. A reloaded copy shares the spy of the first. */
  find(fn: Fn, origin: Origin | undefined): Spy | undefined {
    const known = this.byFunction.get(fn);
    const last = origin && this.byOrigin.get(origin);
    if (known || !last) return known;
    // A method of a module's exports, imported by name, is that object's and no other's.
    if (last.method) return last.real === fn ? last : undefined;
    const isCopy = isSameCode(last.real, fn) && this.compiled.mayGiveCopies(origin);
    if (isCopy) this.byFunction.set(fn, last);
    return isCopy ? last : undefined;
  }

  /** The spy of a function, made if it has none. */
  of(fn: Fn, origin: Origin | undefined, name = nameOf(fn)): Spy {
    const known = this.find(fn, origin);
    // An export that this scope has mocked stays one target, whatever has been put in its place since.
    const owner = this.ownership.owner();
    const last = this.lastAt(origin);
    const mocked = [known, !last?.method && last].find((each) => each && this.mocks.covers(owner, each));
    const spy = mocked || known || this.create(fn, origin, name);
    if (origin && !this.origins.has(spy)) this.origins.set(spy, origin);
    if (origin) this.setAt(origin, spy);
    return spy;
  }

  /** Records the spy of an export. That may be a method's, as `process.cwd` is exported by `node:process`. */
  setAt(origin: Origin, spy: Spy): void {
    this.caches.watch(origin, undefined, spy);
    this.byOrigin.set(origin, spy);
  }

  /** The spy of the function that was last mocked as an export. */
  lastAt(origin: Origin | undefined): Spy | undefined {
    return origin && this.byOrigin.get(origin);
  }

  /** The export that a spy's function is. */
  originOf(spy: Spy): Origin | undefined {
    return this.origins.get(spy);
  }

  private create(fn: Fn, origin: Origin | undefined, name: string): Spy {
    const label = name === 'default' || name === '' ? nameOf(fn) || origin?.label : name;
    const spy: Spy = new Spy(label ?? 'the function', fn, {
      declaration: () => this.declarations.signatureOf(fn, this.originOf(spy)),
    });
    this.byFunction.set(fn, spy);
    this.caches.watch(fn, undefined, spy);
    return spy;
  }
}
