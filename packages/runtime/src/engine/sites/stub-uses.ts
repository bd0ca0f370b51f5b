import { hasNoAnswer, type ActiveMocks } from '../calls/active-mocks';
import type { Spy } from '../calls/spy';
import { dataWasStub, gaveNothingAtLoad } from '../messages/loading';
import type { Site } from '../modules/site';
import type { Lookup, SiteCaches } from '../modules/site-caches';
import type { Ownership } from '../scopes/ownership';
import type { Reporter } from '../scopes/reporter';
import { spyOf } from '../stand-ins/stand-ins';
import { isFn, isHolder, type Holder } from '../values/basics';
import { isPatch, stubs, type StubFacts } from '../values/identity';
import { isClass } from '../values/kinds';
import { isProbe, MOCK_API } from '../values/probes';
import { peek, read } from '../values/read';

interface Needs {
  ownership: Ownership;
  reporter: Reporter;
  active: ActiveMocks;
  caches: SiteCaches;
}

/** Watches what compiled code does with the stubs of the modules that never load. */
export class StubUses {
  #isNeeded = false;

  constructor(private readonly needs: Needs) {}

  /** Whether any module has been kept from loading. */
  get isNeeded(): boolean {
    return this.#isNeeded;
  }

  /** A module has been kept from loading. */
  start(): void {
    this.#isNeeded = true;
    this.needs.caches.dropAll();
  }

  /** Gives a function's stub the names that a site spells out, as in `Card.Title`, though its source shows none. */
  grow(site: Site, value: unknown): void {
    if (!this.#isNeeded || site.role === 'data') return;
    this.walk(site, value, (holder, key) => {
      if (isFn(holder) && !isProbe(holder, key) && !MOCK_API.test(key)) stubs.get(holder)?.grow(key, 'site');
    });
  }

  /** Throws if a site computes or decides with a stub that may stand for data. Other uses of data draw a note. */
  check(lookup: Lookup, value: unknown): void {
    const { ownership, reporter, caches } = this.needs;
    const { site } = lookup;
    if (!this.#isNeeded || site.role === 'target') return;
    let data: StubFacts | undefined;
    const last = this.walk(site, value, (holder, key) => {
      const stub = stubs.get(holder);
      if (stub?.shape.kind === 'data') data ??= stub;
      // A function has these, but in `config.name` or `LIST.length` the stub stands for data. `override` makes the
      // property an accessor.
      const isOfFunction = isFn(holder) && (key === 'name' || key === 'length');
      if (site.role === 'data' && isOfFunction && !isPatch(Object.getOwnPropertyDescriptor(holder, key))) {
        stub?.refuseAsData?.();
      }
    });
    const stub = stubs.get(last as object);
    if (site.role === 'data') stub?.refuseAsData?.();
    if (site.role === 'call' && site.atLoad) this.noteIfUnanswered(site, spyOf(last));
    data = stub?.shape.kind === 'data' ? stub : stub && data;
    if (!data) return;
    caches.consultUnwatchable(lookup);
    reporter.note(ownership.owner(), dataWasStub(reporter.where(site)!, data.name.replace('the stub ', '')));
  }

  /** A module may also load inside a test. The calls made before the tests are in the file's log. */
  private noteIfUnanswered(site: Site, spy: Spy | undefined): void {
    const { ownership, reporter, active } = this.needs;
    if (!spy?.isStub || ownership.tree.settingUp === 'load' || isClass(spy.real)) return;
    if (!hasNoAnswer(active.of(ownership.owner(), spy))) return;
    reporter.note(ownership.owner(), gaveNothingAtLoad([{ label: spy.label, from: reporter.where(site) }]));
  }

  /** Follows a site's path as far as no getter of the user's has to run, and gives the value at its end. */
  private walk(site: Site, root: unknown, visit: (holder: Holder, key: string) => void): unknown {
    let value = root;
    for (const [depth, key] of site.path.entries()) {
      if (!isHolder(value)) return undefined;
      visit(value, key);
      value = (site.isWholeModule(depth) || stubs.has(value) ? read : peek)(value, key);
    }
    return value;
  }
}
