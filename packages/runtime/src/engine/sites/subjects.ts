import type { CompiledModules } from '../modules/compiled-module';
import type { EarlyTargets } from '../modules/early-targets';
import type { Origin, Origins } from '../modules/origins';
import type { Site } from '../modules/site';
import type { Lookup, SiteCaches } from '../modules/site-caches';
import type { Ownership } from '../scopes/ownership';
import type { Scope } from '../scopes/scope';
import { ScopedValues } from '../scopes/scoped-values';
import type { ExportSpies } from '../stand-ins/export-spies';

/** The key under which an export is watched once a barrel's mock has covered it. */
const IN_BARREL = Symbol('in a barrel');

/** Lets an export run for real in a scope, as far as it has no answer there. */
type LeaveReal = (scope: Scope) => void;

interface Needs {
  ownership: Ownership;
  compiled: CompiledModules;
  spies: ExportSpies;
  origins: Origins;
  early: EarlyTargets;
  caches: SiteCaches;
}

/**
 * Keeps a test's subject real when a barrel that re-exports it is mocked. The subject is what the test file imports
 * from elsewhere and runs, without naming it in a verb. It may run before the mock is made, or after.
 */
export class Subjects {
  private readonly covered = new ScopedValues<Origin, { origin: Origin; leaveReal: LeaveReal }>();
  private readonly mockedFiles = new ScopedValues<string | undefined, true>();
  private readonly runners = new ScopedValues<Origin, Site>();
  private readonly files = new ScopedValues<string, true>();

  constructor(private readonly needs: Needs) {}

  /** A scope has mocked a module, and with it these exports of other modules. */
  noteMocked(scope: Scope, file: string, passedOn: Map<Origin, LeaveReal>): void {
    this.mockedFiles.set(scope, file, true);
    for (const [origin, leaveReal] of passedOn) {
      this.covered.set(scope, origin, { origin, leaveReal });
      this.needs.caches.watch(origin, IN_BARREL);
      this.settle(scope, origin);
    }
  }

  /** The test file is about to call, build or render the value of a site. */
  noteRun(lookup: Lookup): void {
    const { ownership, origins, caches } = this.needs;
    const { site } = lookup;
    const scope = ownership.owner();
    for (const origin of exportsRunAt(origins, site)) {
      caches.consult(lookup, origin, IN_BARREL);
      this.runners.set(scope, origin, site);
      this.settle(scope, origin);
    }
  }

  /**
   * The exports that a barrel's mock covers for a test, though the test file imports the file that declares them. One
   * may be a subject that the test only hands to other code.
   */
  possibleIn(test: Scope): Origin[] {
    const { origins, early } = this.needs;
    const imported = [...early.testModules].flatMap(({ file, facts }) =>
      facts.bindings.map(({ from }) => origins.resolve(from, file)),
    );
    return this.covered
      .all(test)
      .map(({ origin }) => origin)
      .filter(({ file }) => imported.includes(file) && !this.mockedFiles.get(test, file));
  }

  /** Whether a file declares a subject that has been left real for a scope. */
  isIn(scope: Scope, file: string): boolean {
    return this.files.get(scope, file) === true;
  }

  private settle(scope: Scope, origin: Origin): void {
    const { origins, early } = this.needs;
    const site = this.covered.get(scope, origin) && this.runners.get(scope, origin);
    if (!site || early.isNamedAround(site, origin)) return;
    if ([origin.file, origins.exporterFor(site)].some((file) => this.mockedFiles.get(scope, file))) return;
    const wrapped = this.wrappedIn(origin.file).filter((each) => !early.isNamedAround(site, each));
    for (const each of [origin, ...wrapped]) this.covered.get(scope, each)?.leaveReal(scope);
    this.files.set(scope, origin.file, true);
  }

  /** The functions that a file exports and also keeps as it loads, as in `memo(Page)`. The subject may be made of one. */
  private wrappedIn(file: string): Origin[] {
    const { compiled, origins, spies } = this.needs;
    return (compiled.get(file)?.sites() ?? [])
      .filter(
        ({ binding, role, atLoad }) =>
          binding.kind === 'own' && !binding.passedOn && role === 'keep' && atLoad,
      )
      .flatMap((site) => origins.at(site, site.path.length) ?? [])
      .filter((origin) => spies.lastAt(origin));
  }
}

/** The last export along a site's path, or else those that it destructures. */
function exportsRunAt(origins: Origins, site: Site): Origin[] {
  for (let depth = site.path.length; depth >= 0; depth--) {
    const origin = origins.at(site, depth);
    if (origin?.name !== undefined) return [origin];
  }
  return site.picks.flatMap((key) => origins.from(site, [...site.path, key]) ?? []);
}
