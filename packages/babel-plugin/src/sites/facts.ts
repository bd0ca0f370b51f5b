import type { Module } from '../modules/module';
import type { Binding, ModuleFacts, SiteFacts } from '../protocol';
import type { Declarations } from '../source/declarations';
import type { Cursor } from '../syntax/cursor';
import type { Site } from './find-sites';

/** Puts what the plugin saw of a module into the form that the runtime reads. */
export function describeModule(module: Module, sites: Site[], declarations: Declarations): ModuleFacts {
  const numbers = new Map<Binding, number>();
  const siteFacts = sites.map(({ cursor, binding, use: { role, path, picks } }) => {
    if (!numbers.has(binding)) numbers.set(binding, numbers.size);
    const facts: SiteFacts = [
      numbers.get(binding)!,
      lineOf(cursor),
      role,
      cursor.scope.deferred ? 0 : 1,
      path,
    ];
    if (picks) facts.push(picks);
    return facts;
  });
  return {
    bindings: [...numbers.keys()],
    sites: siteFacts,
    ...module.exports.facts,
    signatures: declarations.signatures,
    classes: declarations.classes.filter(({ local }) => module.top.find(local)),
  };
}

/** Whether a module has exports, functions or classes that the runtime may be asked about. */
export function declaresAnything({ exports, signatures, stars, classes }: ModuleFacts): boolean {
  return Object.keys(exports).length + Object.keys(signatures).length + stars.length + classes.length > 0;
}

function lineOf(cursor: Cursor): number {
  return cursor.node.loc?.start.line ?? (cursor.parent ? lineOf(cursor.parent) : 0);
}
