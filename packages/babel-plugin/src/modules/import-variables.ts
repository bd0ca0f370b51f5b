import type { types as t } from '@babel/core';
import type { Binding } from '../protocol';
import { passedTo, pastSequence, propertyRead, type Cursor } from '../syntax/cursor';
import { keyName } from '../syntax/nodes';
import type { Scope, Variable } from '../syntax/scope';
import { GENERATED_NAME, REST } from './helpers';

/** Follows the results of `require()` and `import()` into the variables that hold them. */
export class ImportVariables {
  /** The variables that receive a module or a part of one. */
  readonly bindings = new Map<Variable, Binding>();
  /** The expressions to wrap, where no variables take all of a result. */
  readonly inline: [Cursor, Binding][] = [];
  /** How many of the writes to each variable give it what its binding says. */
  private readonly agreeing = new Map<Variable, number>();

  /** Binds the variables that a value goes into. Returns whether they take all of it. */
  follow(value: Cursor, binding: Binding): boolean {
    const cursor = pastSequence(value);
    const { node: parent } = cursor.parent;
    const property = propertyRead(cursor);
    if (property !== undefined) return this.follow(cursor.parent, inside(binding, property));
    if (isCompiledDefault(cursor) || REST.test(passedTo(cursor))) return this.follow(cursor.parent, binding);
    if (parent.type === 'VariableDeclarator') return this.bind(parent.id, cursor.scope, binding);
    if (parent.type !== 'AssignmentExpression' || cursor.key !== 'right') return isDiscarded(cursor);
    if (!this.bind(parent.left, cursor.scope, binding)) return false;
    // In `(fs ??= require('fs')).open()`, the use is the assignment, which does not always load.
    if (!this.follow(cursor.parent, binding)) this.inline.push([cursor.parent, binding]);
    return true;
  }

  /** A variable that is also given other values can be mocked by value, but it is no one module's export. */
  noteWrite(variable: Variable | undefined): void {
    const left = variable && this.agreeing.get(variable);
    if (left === undefined) return;
    this.agreeing.set(variable!, left - 1);
    if (left === 0) this.bindings.get(variable!)!.from = undefined;
  }

  /** Returns false if part of the value goes where it cannot be followed. */
  private bind(pattern: t.Node, scope: Scope, binding: Binding): boolean {
    switch (pattern.type) {
      case 'AssignmentPattern':
        return this.bind(pattern.left, scope, binding);
      case 'RestElement':
        return this.bind(pattern.argument, scope, binding);
      case 'ObjectPattern':
        return pattern.properties.map((each) => this.bindProperty(each, scope, binding)).every(Boolean);
      case 'Identifier':
        return this.bindVariable(scope.find(pattern.name), binding);
      default:
        return false;
    }
  }

  private bindProperty(property: t.ObjectProperty | t.RestElement, scope: Scope, binding: Binding): boolean {
    if (property.type === 'RestElement') return this.bind(property, scope, binding);
    const key = keyName(property.key, property.computed);
    return key !== undefined && this.bind(property.value, scope, inside(binding, key));
  }

  private bindVariable(variable: Variable | undefined, binding: Binding): boolean {
    if (!variable) return false;
    const known = this.bindings.get(variable) ?? { ...binding };
    this.bindings.set(variable, known);
    known.marked ??= binding.marked;
    if (known.from === binding.from && known.names.join() === binding.names.join()) {
      this.agreeing.set(variable, (this.agreeing.get(variable) ?? 0) + 1);
    }
    return true;
  }
}

/** The binding of one property of another. */
export function inside(binding: Binding, key: string): Binding {
  return { ...binding, names: [...binding.names, key] };
}

function isDiscarded({ parent }: Cursor): boolean {
  const holder = parent.node.type === 'SequenceExpression' ? parent.parent : parent;
  return holder.node.type === 'ExpressionStatement';
}

/** The last part of `_send === void 0 ? fallback : _send`. */
function isCompiledDefault({ key, node, parent }: Cursor): boolean {
  const isFallthrough = key === 'alternate' && parent.node.type === 'ConditionalExpression';
  return isFallthrough && node.type === 'Identifier' && GENERATED_NAME.test(node.name);
}
