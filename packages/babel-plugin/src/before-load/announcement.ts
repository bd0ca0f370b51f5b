import type { types as t } from '@babel/core';
import type { Host } from '../host';
import type { Module } from '../modules/module';
import { LINK, PROTOCOL, type ModuleFacts } from '../protocol';

/**
 * Builds the statements that go before the preamble of a file with targets, so that `syringe` is loaded and
 * the targets are known before any other import runs.
 */
export function buildAnnouncement(host: Host, module: Module, facts: ModuleFacts): t.Statement[] {
  if (facts.esm) return facts.targets ? forEsModule(host, facts) : [];
  // Loaded by its first verb, `syringe` would not have seen where that verb's target came from.
  const { lazy, bindings } = module.imports;
  const isLazy = [...lazy].some((loader) => bindings.get(loader)!.from === 'syringe');
  return (facts.targets || isLazy) && !module.top.find('require') ? forCommonJs(host) : [];
}

/** An ES module's own code runs after all its imports, so a module made for the purpose links the targets. */
function forEsModule({ types, filename }: Host, { targets, resolved }: ModuleFacts): t.Statement[] {
  const nothing = {
    bindings: [],
    sites: [],
    exports: {},
    mutable: [],
    stars: [],
    signatures: {},
    classes: [],
  };
  const facts: ModuleFacts = { ...nothing, targets, resolved, esm: true, announcement: true };
  const linkArguments = JSON.stringify([PROTOCOL, filename, JSON.stringify(facts), 0]);
  const link = `data:text/javascript,${encodeURIComponent(`globalThis.${LINK}?.(...${linkArguments})`)}`;
  return ['syringe', link].map((specifier) => types.importDeclaration([], types.stringLiteral(specifier)));
}

/** An ES module with nothing but `import()` looks like CommonJS, and has no `require`. */
function forCommonJs({ types }: Host): t.Statement[] {
  const kind = types.unaryExpression('typeof', types.identifier('require'));
  const exists = types.binaryExpression('===', kind, types.stringLiteral('function'));
  const load = types.callExpression(types.identifier('require'), [types.stringLiteral('syringe')]);
  return [types.expressionStatement(types.logicalExpression('&&', exists, load))];
}
