/** Watches what compiled code does with the stubs of the modules that never load. */
import { hasNoAnswer } from '../calls/active-mocks';
import type { Spy } from '../calls/spy';
import { dataWasStub, gaveNothingAtLoad, leftOutOfFake } from '../messages/loading';
import type { Site } from '../modules/site';
import type { Lookup } from '../modules/site-caches';
import { Patch } from '../properties/patch';
import { spyOf } from '../stand-ins/stand-ins';
import { partlyFaked } from '../stubs/members';
import { isFn, isHolder, type Holder } from '../values/basics';
import { isPatch, stubs, type StubFacts } from '../values/identity';
import { isClass } from '../values/kinds';
import { isProbe, MOCK_API } from '../values/probes';
import { peek, read } from '../values/read';
import type { SiteNeeds } from './site-needs';

/** Gives a function's stub the names that a site spells out, as in `Card.Title`, though its source shows none. */
export function growStub(site: Site, value: unknown): void {
  if (site.role === 'data') return;
  walk(site, value, (holder, key) => {
    if (isFn(holder) && !isProbe(holder, key) && !MOCK_API.test(key)) stubs.get(holder)?.grow(key, 'site');
  });
}

/** Throws if a site computes or decides with a stub that may stand for data. Other uses of data draw a note. */
export function checkStubUse(needs: SiteNeeds, lookup: Lookup, value: unknown): void {
  const { ownership, messenger, caches } = needs;
  const { site } = lookup;
  if (site.role === 'target') return;
  let data: StubFacts | undefined;
  const last = walk(site, value, (holder, key) => {
    const stub = stubs.get(holder);
    if (stub?.shape.kind === 'data') data ??= stub;
    if (site.role === 'call' && partlyFaked.has(holder) && peek(holder, key) === undefined) {
      caches.consultUnwatchable(lookup);
      messenger.note(ownership.owner(), leftOutOfFake(messenger.where(site)!, key));
    }
    // A function has these, but in `config.name` or `LIST.length` the stub stands for data. `override` makes the
    // property an accessor.
    const isOfFunction = isFn(holder) && (key === 'name' || key === 'length');
    if (site.role === 'data' && isOfFunction && !isPatch(Object.getOwnPropertyDescriptor(holder, key))) {
      stub?.refuseAsData?.();
    }
  });
  if (site.role === 'write' && isHolder(last)) ownAssignment(needs, last, site.picks[0]);
  const stub = stubs.get(last as object);
  if (site.role === 'data') stub?.refuseAsData?.();
  if (site.role === 'call' && site.atLoad) noteIfUnanswered(needs, site, spyOf(last));
  data = stub?.shape.kind === 'data' ? stub : stub && data;
  if (!data) return;
  caches.consultUnwatchable(lookup);
  messenger.note(ownership.owner(), dataWasStub(messenger.where(site)!, data.name.replace('the stub ', '')));
}

/** Patches a stub that code is about to assign to, as a loaded mock would have, so that the new value is one scope's. */
function ownAssignment({ tree, mocks, patches, properties }: SiteNeeds, holder: Holder, key: string): void {
  const member = stubs.has(holder) ? read(holder, key) : peek(holder, key);
  const spy = stubs.get(member as object)?.isUnloaded && spyOf(member);
  if (!spy || properties.knownOf(holder)?.has(key) || !Patch.fits(holder, key)) return;
  mocks.cover(tree.file, spy);
  patches.need(tree.file, properties.share(holder, key, spy).patch);
}

/** A module may also load inside a test. The calls made before the tests are in the file's log. */
function noteIfUnanswered(needs: SiteNeeds, site: Site, spy: Spy | undefined): void {
  const { ownership, messenger, active } = needs;
  if (!spy?.isStub || ownership.tree.settingUp === 'load' || isClass(spy.real)) return;
  if (!hasNoAnswer(active.of(ownership.owner(), spy))) return;
  messenger.note(ownership.owner(), gaveNothingAtLoad([{ label: spy.label, from: messenger.where(site) }]));
}

/** Follows a site's path as far as no getter of the user's has to run, and gives the value at its end. */
function walk(site: Site, root: unknown, visit: (holder: Holder, key: string) => void): unknown {
  let value = root;
  for (const [depth, key] of site.path.entries()) {
    if (!isHolder(value)) return undefined;
    visit(value, key);
    value = (site.isWholeModule(depth) || stubs.has(value) ? read : peek)(value, key);
  }
  return value;
}
