import type { Mocks } from '../calls/mocks';
import type { Spy } from '../calls/spy';
import { reloadedTarget } from '../messages/imports';
import type { CompiledModules } from '../modules/compiled-module';
import type { Origin } from '../modules/origins';
import type { Ownership } from '../scopes/ownership';
import type { Reporter } from '../scopes/reporter';
import type { Holder } from '../values/basics';
import { read } from '../values/read';
import type { Properties } from './properties';
import type { SiteCaches } from './site-cache';

/**
 * A function's mock survives a module reload, but a patch stays on the old object. This fails a test that uses the
 * new, unmocked copy.
 */
export class Reloads {
  /** For each export, the object or class whose methods were last mocked there. */
  private readonly mocked = new Map<Origin, { value: unknown; spies: Set<Spy> }>();

  constructor(
    private readonly ownership: Ownership,
    private readonly reporter: Reporter,
    private readonly mocks: Mocks,
    private readonly compiled: CompiledModules,
    private readonly properties: Properties,
    private readonly caches: SiteCaches,
  ) {}

  /** Notes that a method of an exported object or class has a spy. */
  watch(origin: Origin, value: unknown, spy: Spy): void {
    if (this.mocked.get(origin)?.value !== value) {
      this.mocked.set(origin, { value, spies: new Set() });
      this.caches.invalidate();
    }
    this.mocked.get(origin)!.spies.add(spy);
  }

  /** Whether a value is a later copy of an export whose methods were mocked. */
  isNewCopy(origin: Origin, value: unknown): boolean {
    const first = this.mocked.get(origin);
    return first !== undefined && first.value !== value && this.compiled.mayBeReloaded(origin.file);
  }

  /** Throws if the running work has the old copy mocked, and is about to use the new one unmocked. */
  check(origin: Origin, copy: Holder): void {
    const { reporter } = this;
    const owner = this.ownership.owner();
    const isMocked = (spy: Spy | undefined): boolean => spy !== undefined && this.mocks.covers(owner, spy);
    const ofCopy = [copy, read(copy, 'prototype')].flatMap((each) => [
      ...(this.properties.knownOf(each)?.values() ?? []),
    ]);
    if (![...this.mocked.get(origin)!.spies].some(isMocked) || ofCopy.some(({ spy }) => isMocked(spy))) {
      return;
    }
    reporter.raise(owner, reporter.failure(reloadedTarget(origin.label)));
  }
}
