import type { ModuleFacts } from '@syringe/babel-plugin/protocol';
import type { ModuleNode } from '../internals';
import type { Link } from '../links';
import { forget, projectModules, reachedFrom } from '../loaded-modules';
import type { Progress, Worker } from '../worker-state';

/**
 * Keeps one file's mocks its own under `isolate: false`, where modules serve many files. A module loads again only if
 * it has to: to meet a mock that it would miss, or to let go of one that it may hold.
 */
export class SharedModules {
  /** The modules of earlier files, until the engine has been told what they did as they loaded. */
  private readonly inherited: Set<Link>;
  private loadedBeforeMocks?: Set<ModuleNode>;

  constructor(
    private readonly worker: Worker,
    private readonly progress: Progress,
  ) {
    this.inherited = new Set(progress.inherited);
  }

  /** Tells the engine what this file's modules did before it started. */
  catchUp(): void {
    for (const link of this.worker.links) if (!this.inherited.has(link)) link.replay();
  }

  /** Runs `announce`, which gives the engine the test file's targets, and drops each module that has kept one. */
  meetTargets(announce: () => void): void {
    if (this.inherited.size === 0) return announce();
    // What a setup file has imported stays, or there would be two copies. The engine then warns of it.
    const held = reachedFrom(this.worker, this.progress.runner!.config.setupFiles, 'imports');
    const heldFiles = new Set(held.map(({ file }) => file));
    this.replay(({ file }) => heldFiles.has(file));
    announce();
    forget(this.worker, reachedFrom(this.worker, this.replay(), 'importers'));
  }

  /** The file has loaded. */
  endLoading(): void {
    this.replay();
  }

  /** A verb is in use, so a module that loads from now on may see a mock. */
  startMocking(): void {
    this.loadedBeforeMocks ??= new Set(projectModules(this.worker).filter(({ evaluated }) => evaluated));
  }

  /** The file is over. */
  stop(): void {
    const { worker, loadedBeforeMocks: before } = this;
    const late = before ? projectModules(worker).filter((node) => !before.has(node)) : [];
    const files = [...late, ...[...worker.links].filter(keepsStandIn)].map(({ file }) => file);
    forget(worker, reachedFrom(worker, files, 'importers'));
  }

  /** Gives the files that would have got something other than what they have. */
  private replay(isWanted: (link: Link) => boolean = () => true): string[] {
    const links = [...this.inherited].filter(isWanted);
    for (const link of links) {
      this.inherited.delete(link);
      link.replay();
    }
    return links.filter(keepsStandIn).map(({ file }) => file);
  }
}

function keepsStandIn({ facts, replaced }: Link): boolean {
  if (replaced.size === 0) return false;
  const { sites } = JSON.parse(facts) as ModuleFacts;
  return [...replaced].map((site) => sites[site]).some(([, , role, atLoad]) => role === 'keep' || atLoad);
}
