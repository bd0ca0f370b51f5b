import type { ScopeTree } from '../scopes/scope-tree';
import type { ImportedValues } from './imported-values';
import type { KeptReferences } from './kept-references';
import type { LoadTimeCalls } from './load-time-calls';
import type { Site } from './site';

/**
 * Records what a site that is running does with its value: which import it is, and whether it is kept or
 * called early.
 */
export class SiteNotes {
  constructor(
    private readonly tree: ScopeTree,
    private readonly imported: ImportedValues,
    private readonly kept: KeptReferences,
    private readonly loadTimeCalls: LoadTimeCalls,
  ) {}

  /** Whether the tests have yet to start. */
  get isLoading(): boolean {
    return this.tree.settingUp === 'load';
  }

  /** Takes one use. `isReal` says that the site got the real value, and no stand-in or view. */
  note(site: Site, root: unknown, isReal: boolean): void {
    const { binding, role } = site;
    const isEarlyCall = role === 'call' && isReal && this.isLoading;
    if (binding.kind === 'promise' || (binding.kind === 'own' && !isEarlyCall)) return;
    const values = this.imported.valuesAlong(site, root);
    if (isEarlyCall) this.loadTimeCalls.note(site, values);
    if (binding.kind === 'own') return;
    this.imported.note(site, values);
    if (role === 'keep') this.kept.note(site, values, isReal);
  }
}
