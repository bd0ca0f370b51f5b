import type { types as t } from '@babel/core';
import { LINK, PROTOCOL, type ModuleFacts, type Shim } from '../protocol';
import * as build from '../syntax/build';

const { and, call, compare, functionParts, member, name, number, statement, text, unary } = build;

/** The generated names of one module, none of which its own code uses. */
export interface Names {
  shim: string;
  linked: string;
  /** The properties of the shim that uses are assigned to, for V8's messages. */
  shown: string[];
}

/**
 * Builds the code that links a module to the runtime, or to nothing where there is none:
 *
 *     var _linked;
 *     function _syringe(value, site) {
 *       _linked === void 0 && (_linked = typeof __syringe__ === 'function' && __syringe__(…));
 *       return _linked && !_linked.open[site] && _linked.quiet[site] !== value ? _linked(value, site) : value;
 *     }
 *     _syringe();
 *
 * In an import cycle a module's functions can run before its first statement, hence the hoisted function
 * and the `var`. It is ES5, so that no other plugin needs to see it. A module with no sites only registers.
 */
export function buildPreamble(names: Names, file: string, facts: ModuleFacts): t.Statement[] {
  const link = buildLink(file, facts);
  if (facts.sites.length === 0) return [statement(link)];
  return [
    {
      type: 'VariableDeclaration',
      kind: 'var',
      declarations: [{ type: 'VariableDeclarator', id: name(names.linked) }],
    },
    buildShim(names, link),
    statement(call(name(names.shim), [])),
    ...(names.shown.length > 0 ? [buildSetters(names)] : []),
  ];
}

function buildLink(file: string, facts: ModuleFacts): t.Expression {
  const args = [number(PROTOCOL), text(file), text(JSON.stringify(facts)), number(facts.sites.length)];
  if (facts.classes.length > 0) {
    const classes = build.array(facts.classes.map(({ local }) => name(local)));
    args.push({ type: 'FunctionExpression', ...functionParts([], [build.returning(classes)]) });
  }
  return and(compare(unary('typeof', name(LINK)), '===', text('function')), call(name(LINK), args));
}

function buildShim({ shim, linked }: Names, link: t.Expression): t.Statement {
  // Named after the shim so that they cannot hide one of the classes.
  const [value, site] = [`${shim}Value`, `${shim}Site`];
  const atSite = (list: keyof Shim): t.Expression => member(member(name(linked), list), site, true);
  const linkOnce = and(
    compare(name(linked), '===', unary('void', number(0))),
    build.assign(name(linked), link),
  );
  const result: t.Expression = {
    type: 'ConditionalExpression',
    test: and(and(name(linked), unary('!', atSite('open'))), compare(atSite('quiet'), '!==', name(value))),
    consequent: call(name(linked), [name(value), name(site)]),
    alternate: name(value),
  };
  const body = [statement(linkOnce), build.returning(result)];
  return { type: 'FunctionDeclaration', id: name(shim), ...functionParts([value, site], body) };
}

/** `Object.setPrototypeOf(_syringe, { set send(value) {} })`, so that an assignment keeps no value alive. */
function buildSetters({ shim, shown }: Names): t.Statement {
  const setters = shown.map((key): t.ObjectMethod => ({
    type: 'ObjectMethod',
    kind: 'set',
    key: name(key),
    computed: false,
    ...functionParts(['value'], []),
  }));
  // A module may have an `Object` of its own.
  const setPrototypeOf = member(member(build.object([]), 'constructor'), 'setPrototypeOf');
  return statement(call(setPrototypeOf, [name(shim), build.object(setters)]));
}
