import type { Mocks } from '../calls/mocks';
import type { Spy } from '../calls/spy';
import { reloadedTarget } from '../messages/imports';
import type { CompiledModules } from '../modules/compiled-module';
import type { Origin } from '../modules/origins';
import type { Lookup, SiteCaches } from '../modules/site-caches';
import type { Properties } from '../properties/properties';
import type { Ownership } from '../scopes/ownership';
import type { Messenger } from '../scopes/messenger';
import { isHolder, isNamespace } from '../values/basics';
import { realOf } from '../values/identity';
import { peek, read } from '../values/read';

/** The key under which it is watched which copy of an export is mocked. */
const COPY = Symbol('mocked copy');

interface Needs {
  ownership: Ownership;
  messenger: Messenger;
  mocks: Mocks;
  compiled: CompiledModules;
  properties: Properties;
  caches: SiteCaches;
}

/**
 * A function's mock survives a module reload, but a patch stays on the old object. This fails a test that uses the
 * new, unmocked copy.
 */
export class Reloads {
  /** For each export, the object or class whose methods were last mocked there. */
  private readonly mocked = new Map<Origin, { value: unknown; spies: Set<Spy> }>();

  constructor(private readonly needs: Needs) {}

  /** Notes that a method of an exported object or class has a spy. */
  watch(origin: Origin, value: unknown, spy: Spy): void {
    const { compiled, caches } = this.needs;
    const earlier = this.mocked.get(origin);
    if (earlier?.value !== value) {
      this.mocked.set(origin, { value, spies: new Set() });
      // A site may have cached the other copy. Later lookups consult the new entry, so they can be cached again.
      if (compiled.mayBeReloaded(origin.file)) caches.watch(earlier ?? origin, COPY);
    }
    this.mocked.get(origin)!.spies.add(spy);
  }

  /** Throws if the running work has an export's old copy mocked, and is about to use a new one unmocked. */
  check(lookup: Lookup, origin: Origin, copy: unknown): void {
    const { ownership, messenger, mocks, compiled, properties, caches } = this.needs;
    const first = this.mocked.get(origin);
    caches.consult(lookup, first ?? origin, COPY);
    if (!first || first.value === realOf(copy) || !compiled.mayBeReloaded(origin.file)) return;
    // The namespace that Node or a compiler puts around a CommonJS module is no second copy of its exports.
    if (isNamespace(copy) || peek(copy, 'default') === first.value) return;
    caches.consultUnwatchable(lookup);
    const { role, binding } = lookup.site;
    if (role === 'target' || binding.kind === 'own' || !isHolder(copy)) return;

    const owner = ownership.owner();
    const isMocked = (spy: Spy | undefined): boolean => spy !== undefined && mocks.covers(owner, spy);
    const ofCopy = [realOf(copy), read(copy, 'prototype')].flatMap((each) => [
      ...(properties.knownOf(each)?.values() ?? []),
    ]);
    if (![...first.spies].some(isMocked) || ofCopy.some(({ spy }) => isMocked(spy))) return;
    messenger.raise(owner, messenger.failure(reloadedTarget(origin.label, messenger.words)));
  }
}
