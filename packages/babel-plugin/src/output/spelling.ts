import type { Node } from '@babel/types';

/** Text, and the nodes that stand in it. */
export type Pieces = (string | Node)[];

/**
 * The text of the few kinds of node that the plugin adds to every file. Babel's generator prints the others. Loading it
 * and starting it for each use would be a fifth of the plugin's time.
 */
export function spell(node: Node): Pieces | undefined {
  switch (node.type) {
    case 'Identifier':
      return [node.name];
    case 'NumericLiteral':
      return [String(node.value)];
    case 'StringLiteral':
      return [quote(node.value)];
    case 'ArrayExpression':
      return node.elements.includes(null) ? undefined : ['[', ...list(node.elements as Node[]), ']'];
    case 'CallExpression':
      return [node.callee, '(', ...list(node.arguments), ')'];
    case 'MemberExpression':
      return node.computed ? undefined : [node.object, '.', node.property];
    case 'UnaryExpression':
      return [`${node.operator} `, node.argument];
    case 'AssignmentExpression':
    case 'BinaryExpression':
    case 'LogicalExpression':
      return [node.left, ` ${node.operator} `, node.right];
    case 'ConditionalExpression':
      return [node.test, ' ? ', node.consequent, ' : ', node.alternate];
    case 'ExpressionStatement':
      return [node.expression, ';'];
    case 'ReturnStatement':
      return node.argument ? ['return ', node.argument, ';'] : undefined;
    case 'VariableDeclaration':
      return [`${node.kind} `, ...list(node.declarations), ';'];
    case 'VariableDeclarator':
      return node.init ? [node.id, ' = ', node.init] : [node.id];
    case 'FunctionDeclaration':
    case 'FunctionExpression': {
      const { id, params, body, async, generator } = node;
      if (async || generator || body.directives.length > 0) return undefined;
      return ['function ', id ?? '', '(', ...list(params), ') { ', ...body.body, ' }'];
    }
    default:
      return undefined;
  }
}

function list(nodes: Node[]): Pieces {
  return nodes.flatMap((node, index) => (index > 0 ? [', ', node] : node));
}

/** V8 would count a line at the two separators that JSON leaves as they are. */
function quote(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (each) => `\\u${each.charCodeAt(0).toString(16)}`);
}
