import type { types as t } from '@babel/core';
import { pastSequence, type Cursor } from '../syntax/cursor';
import { calleeName, isEmpty } from '../syntax/nodes';

/** Whether the code computes or decides with a value. No object can notice `if (value)` or `value === 1`. */
export function isUsedAsData({ key, parent }: Cursor): boolean {
  const { node } = parent;
  switch (node.type) {
    case 'BinaryExpression':
      return isOperand(node, key);
    case 'LogicalExpression':
      // The left of `||` or `??` may be the result, and is then used as that is.
      return (key === 'left' && node.operator === '&&') || isUsedAsData(pastSequence(parent));
    case 'UnaryExpression':
      return node.operator !== 'typeof' && node.operator !== 'void';
    case 'TemplateLiteral':
      return parent.key !== 'quasi';
    case 'CallExpression':
      return key === 'arguments' && calleeName(node) === 'Boolean';
    case 'ForInStatement':
      return true;
    default:
      return key === 'test' || key === 'discriminant';
  }
}

function isOperand({ operator, left, right }: t.BinaryExpression, key: string): boolean {
  if (operator === 'instanceof') return false;
  if (operator === 'in') return key === 'left';
  // This is also how compilers spell `?.` and `??` for old targets.
  return !isEmpty(left) && !isEmpty(right);
}
