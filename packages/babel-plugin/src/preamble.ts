import type { types as t } from '@babel/core';
import { LINK, PROTOCOL, type ModuleFacts } from './protocol';
import type { Types } from './syntax';

/** The generated names of one module, none of which its own code uses. */
export interface Names {
  shim: string;
  linked: string;
}

/**
 * Builds the code that links a module to the runtime, or to nothing where there is none:
 *
 *     var _linked;
 *     function _syringe(value, site) {
 *       if (_linked === void 0) _linked = typeof __syringe__ === 'function' ? __syringe__(…) : null;
 *       return _linked && _linked.quiet[site] !== value ? _linked(value, site) : value;
 *     }
 *     _syringe();
 *
 * In an import cycle a module's functions can run before its first statement, hence the hoisted function
 * and the `var`. It is ES5, so that no other plugin needs to see it.
 */
export function buildPreamble(types: Types, names: Names, file: string, facts: ModuleFacts): t.Statement[] {
  const { identifier, callExpression, numericLiteral, conditionalExpression } = types;
  // Named after the shim so that they cannot hide one of the classes.
  const [value, site] = [`${names.shim}Value`, `${names.shim}Site`];
  const isLinkable = types.binaryExpression(
    '===',
    types.unaryExpression('typeof', identifier(LINK)),
    types.stringLiteral('function'),
  );
  const linkArguments: t.Expression[] = [
    numericLiteral(PROTOCOL),
    types.stringLiteral(file),
    types.stringLiteral(JSON.stringify(facts)),
    numericLiteral(facts.sites.length),
  ];
  if (facts.classes.length > 0) {
    const classes = types.arrayExpression(facts.classes.map(({ local }) => identifier(local)));
    linkArguments.push(
      types.functionExpression(null, [], types.blockStatement([types.returnStatement(classes)])),
    );
  }

  const linkOnce = types.ifStatement(
    types.binaryExpression('===', identifier(names.linked), types.unaryExpression('void', numericLiteral(0))),
    types.expressionStatement(
      types.assignmentExpression(
        '=',
        identifier(names.linked),
        conditionalExpression(
          isLinkable,
          callExpression(identifier(LINK), linkArguments),
          types.nullLiteral(),
        ),
      ),
    ),
  );
  const quiet = types.memberExpression(identifier(names.linked), identifier('quiet'));
  const isNew = types.binaryExpression(
    '!==',
    types.memberExpression(quiet, identifier(site), true),
    identifier(value),
  );
  const shimmed = conditionalExpression(
    types.logicalExpression('&&', identifier(names.linked), isNew),
    callExpression(identifier(names.linked), [identifier(value), identifier(site)]),
    identifier(value),
  );
  return [
    types.variableDeclaration('var', [types.variableDeclarator(identifier(names.linked))]),
    types.functionDeclaration(
      identifier(names.shim),
      [identifier(value), identifier(site)],
      types.blockStatement([linkOnce, types.returnStatement(shimmed)]),
    ),
    types.expressionStatement(callExpression(identifier(names.shim), [])),
  ];
}
