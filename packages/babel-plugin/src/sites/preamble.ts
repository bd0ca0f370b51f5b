import type { types as t } from '@babel/core';
import { LINK, PROTOCOL, type ModuleFacts } from '../protocol';
import * as build from '../syntax/build';

const { and, assign, call, compare, functionParts, name, number, returning, statement, text } = build;

/**
 * Builds the code that links a module to the runtime, or to nothing where there is none:
 *
 *     var _syringe = typeof __syringe__ === 'function' ? __syringe__(…) : function (value) { return value; };
 *
 * The function that uses pass through is then Syringe's own. So V8 compiles it once, and not in each module of each
 * test file, and a debugger that skips packages skips it. It is ES5, so that no other plugin needs to see it.
 * A module with no sites only registers.
 */
export function buildPreamble(shim: string, file: string, facts: ModuleFacts): t.Statement[] {
  const canLink = compare(build.typeOf(name(LINK)), text('function'));
  const link = buildLink(file, facts);
  if (facts.sites.length === 0) return [statement(and(canLink, link))];
  const linked = build.choose(canLink, link, build.fn(['value'], name('value')));
  return facts.esm ? buildHoisted(shim, linked) : [build.variable(shim, linked)];
}

function buildLink(file: string, facts: ModuleFacts): t.Expression {
  const args = [number(PROTOCOL), text(file), text(JSON.stringify(facts)), number(facts.sites.length)];
  const classes = facts.classes.map(({ local }) => name(local));
  return call(name(LINK), classes.length > 0 ? [...args, build.fn([], build.array(classes))] : args);
}

/**
 * In an import cycle, an ES module's functions can run before its first statement. So it links at its first use:
 *
 *     function _syringe(value, site) { return (_syringe = …)(value, site); }
 *     _syringe();
 */
function buildHoisted(shim: string, linked: t.Expression): t.Statement[] {
  // Named after the shim so that they cannot hide one of the classes.
  const params = [`${shim}Value`, `${shim}Site`];
  const body = returning(call(assign(name(shim), linked), params.map(name)));
  return [
    { type: 'FunctionDeclaration', id: name(shim), ...functionParts(params, [body]) },
    statement(call(name(shim), [])),
  ];
}
