import type { types as t } from '@babel/core';
import type { Cursor } from './cursor';
import type { Types } from './nodes';
import { Scope } from './scope';

/** Declares the names that a node declares, and gives the scope that its children are in. */
export function enterNode(types: Types, { node, parent, scope }: Cursor): Scope {
  switch (node.type) {
    case 'ImportDeclaration':
      return declare(types, scope, node);
    case 'VariableDeclaration':
      for (const { id } of node.declarations) {
        declare(types, node.kind === 'var' ? scope.varScope : scope, id);
      }
      return scope;
    case 'ClassDeclaration':
      return declare(types, scope, node.id);
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
    case 'ObjectMethod':
    case 'ClassMethod':
    case 'ClassPrivateMethod':
      return enterFunction(types, node, scope);
    case 'ClassProperty':
    case 'ClassPrivateProperty':
    case 'ClassAccessorProperty':
      return node.static ? scope : new Scope(scope, true, true);
    case 'ClassExpression':
      return declare(types, blockIn(scope), node.id);
    case 'CatchClause':
      return declare(types, blockIn(scope), node.param);
    case 'StaticBlock':
      return blockIn(scope, true);
    case 'BlockStatement':
      return blockIn(scope, 'params' in parent.node);
    case 'SwitchStatement':
    case 'ForStatement':
    case 'ForInStatement':
    case 'ForOfStatement':
      return blockIn(scope);
    default:
      return scope;
  }
}

function enterFunction(types: Types, node: t.Function, outer: Scope): Scope {
  const inner = new Scope(outer, true, true);
  if ('id' in node) declare(types, node.type === 'FunctionDeclaration' ? outer : inner, node.id);
  for (const parameter of node.params) declare(types, inner, parameter);
  return inner;
}

function blockIn(outer: Scope, holdsVars = false): Scope {
  return new Scope(outer, holdsVars, outer.deferred);
}

function declare(types: Types, scope: Scope, pattern: t.Node | null | undefined): Scope {
  if (pattern?.type === 'Identifier') scope.declare(pattern);
  else if (pattern) for (const id of Object.values(types.getBindingIdentifiers(pattern))) scope.declare(id);
  return scope;
}
