import type { EarlyTargets } from '../modules/early-targets';
import type { Origin, Origins } from '../modules/origins';
import type { Site } from '../modules/site';
import type { Lookup, SiteCaches } from '../modules/site-caches';
import type { Ownership } from '../scopes/ownership';
import type { Scope } from '../scopes/scope';
import { ScopedValues } from '../scopes/scoped-values';

/** The key under which an export is watched once a barrel's mock has covered it. */
const IN_BARREL = Symbol('in a barrel');

/** An export that `mock` has covered along with a whole module. */
interface Covered {
  /** The mocked modules that export it. */
  files: string[];
  /** Lets it run for real in a scope, as far as it has no answer there. */
  leaveReal(scope: Scope): void;
}

interface Needs {
  ownership: Ownership;
  origins: Origins;
  early: EarlyTargets;
  caches: SiteCaches;
}

/**
 * Keeps a test's subject real when a barrel that re-exports it is mocked. The subject is what the test file imports
 * from elsewhere and runs, without naming it in a verb. It may run before the mock is made, or after.
 */
export class Subjects {
  private readonly covered = new ScopedValues<Origin, Covered>();
  private readonly runners = new ScopedValues<Origin, Site>();
  private readonly files = new ScopedValues<string, true>();

  constructor(private readonly needs: Needs) {}

  /** A scope has mocked the module in `file`, and with it an export. */
  noteCovered(scope: Scope, file: string, origin: Origin, leaveReal: Covered['leaveReal']): void {
    const files = [...(this.covered.get(scope, origin)?.files ?? []), file];
    this.covered.set(scope, origin, { files, leaveReal });
    if (origin.file !== file) this.needs.caches.watch(origin, IN_BARREL);
    this.settle(scope, origin);
  }

  /** The test file is about to call, build or render the value of a site. */
  noteRun(lookup: Lookup): void {
    const { ownership, origins, caches } = this.needs;
    const { site } = lookup;
    const along = [0, ...site.path.keys()].map((_, depth) => origins.at(site, depth));
    const origin = along.findLast((each) => each?.name !== undefined);
    if (!origin) return;
    caches.consult(lookup, origin, IN_BARREL);
    this.runners.set(ownership.owner(), origin, site);
    this.settle(ownership.owner(), origin);
  }

  /** Whether a file declares a subject that has been left real for a scope. */
  isIn(scope: Scope, file: string): boolean {
    return this.files.get(scope, file) === true;
  }

  private settle(scope: Scope, origin: Origin): void {
    const { origins, early } = this.needs;
    const [covered, site] = [this.covered.get(scope, origin), this.runners.get(scope, origin)];
    if (!covered || !site || covered.files.includes(origin.file)) return;
    if (covered.files.includes(origins.exporterFor(site)!) || early.isNamedAround(site, origin)) return;
    covered.leaveReal(scope);
    this.files.set(scope, origin.file, true);
  }
}
