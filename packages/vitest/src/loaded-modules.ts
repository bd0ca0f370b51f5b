import type { ModuleNode } from './internals';
import type { Worker } from './worker-state';

/** The modules that Vite has run in this worker. Packages that Node has loaded are not among them. */
export function projectModules({ modules }: Worker): ModuleNode[] {
  const all = [...modules.evaluatedModules.idToModuleMap.values()];
  return all.filter(({ id, meta }) => meta && !('externalize' in meta) && !id.startsWith('mock:'));
}

/** The modules of some files, and all that they lead to: what they import, or what imports them. */
export function reachedFrom(worker: Worker, files: string[], along: 'imports' | 'importers'): ModuleNode[] {
  const all = new Map(projectModules(worker).map((node) => [node.id, node]));
  const reached = new Set([...all.values()].filter(({ file }) => files.includes(file)));
  for (const node of reached) for (const id of node[along]) if (all.has(id)) reached.add(all.get(id)!);
  return [...reached];
}

/** Makes modules load afresh when they are next imported. */
export function forget({ modules, links }: Worker, nodes: ModuleNode[]): void {
  const files = new Set(nodes.map(({ file }) => file));
  for (const node of nodes) modules.evaluatedModules.invalidateModule(node);
  for (const link of links) if (files.has(link.file) && !link.isAnnouncement) links.delete(link);
}
