import type { Module } from '../modules/module';
import type { Binding, ModuleFacts, SiteFacts } from '../protocol';
import type { Declarations } from '../source/declarations';
import type { Cursor } from '../syntax/cursor';
import type { Site } from './find-sites';

/** Puts what the plugin saw of a module into the form that the runtime reads. */
export function describeModule(
  module: Module,
  sites: Site[],
  declarations: Declarations,
  lineOf: (cursor: Cursor) => number,
): ModuleFacts {
  const bindings: Binding[] = [];
  const numbers = new Map<string, number>();

  function numberOf(binding: Binding): number {
    const key = JSON.stringify(binding);
    if (!numbers.has(key)) numbers.set(key, bindings.push(binding) - 1);
    return numbers.get(key)!;
  }

  function describeSite({ cursor, binding, use: { role, path, picks } }: Site): SiteFacts {
    const facts: SiteFacts = [numberOf(binding), lineOf(cursor), role, cursor.scope.deferred ? 0 : 1, path];
    if (picks) facts.push(picks);
    return facts;
  }

  return {
    bindings,
    sites: sites.map(describeSite),
    ...module.exports.facts,
    signatures: declarations.signatures,
    classes: declarations.classes.filter(({ local }) => module.top.find(local)),
  };
}

/** Whether a module has exports, functions or classes that the runtime may be asked about. */
export function declaresAnything({ exports, signatures, stars, classes }: ModuleFacts): boolean {
  return Object.keys(exports).length + Object.keys(signatures).length + stars.length + classes.length > 0;
}
