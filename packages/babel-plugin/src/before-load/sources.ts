import type { types as t } from '@babel/core';
import { INTEROP } from '../modules/helpers';
import type { Module } from '../modules/module';
import type { Source } from '../protocol';
import {
  calleeName,
  importArgument,
  isMember,
  keyName,
  lastOf,
  literalText,
  requireArgument,
} from '../syntax/nodes';
import type { Scope, Variable } from '../syntax/scope';

/** Tells which import an expression stands for, also through a module's top-level aliases. */
export class Sources {
  private readonly aliases = new Map<Variable, Source>();

  constructor(private readonly module: Module) {
    for (const statement of module.program.body) {
      const declaration = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
      if (declaration?.type !== 'VariableDeclaration') continue;
      for (const { id, init } of declaration.declarations) this.addAlias(id, this.of(init, module.top));
    }
  }

  /** The import, or the path of properties from one, that an expression in a scope is. */
  of(expression: t.Node | null | undefined, scope: Scope): Source | undefined {
    if (!expression) return undefined;
    const node = lastOf(expression);
    if (node.type === 'Identifier') return this.ofVariable(scope.find(node.name));
    if (isMember(node)) return inside(this.of(node.object, scope), keyName(node.property, node.computed));
    const loader = scope.find(calleeName(node));
    if (loader && this.module.imports.lazy.has(loader)) return this.ofVariable(loader);
    if (INTEROP.test(calleeName(node))) return this.of((node as t.CallExpression).arguments[0], scope);
    const from = literalText(
      node.type === 'AwaitExpression' ? importArgument(node.argument) : requireArgument(node),
    );
    return from === undefined ? undefined : { from, names: [] };
  }

  private ofVariable(variable: Variable | undefined): Source | undefined {
    if (!variable) return undefined;
    const { from, names } = this.module.imports.bindings.get(variable) ?? { names: [] };
    return from === undefined ? this.aliases.get(variable) : { from, names };
  }

  private addAlias(pattern: t.Node, source: Source | undefined): void {
    if (!source) return;
    if (pattern.type === 'Identifier') this.aliases.set(this.module.top.find(pattern.name)!, source);
    for (const property of pattern.type === 'ObjectPattern' ? pattern.properties : []) {
      if (property.type === 'RestElement') continue;
      this.addAlias(property.value, inside(source, keyName(property.key, property.computed)));
    }
  }
}

/** The source of one property of another. */
export function inside(source: Source | undefined, name: string | undefined): Source | undefined {
  return source && name !== undefined ? { from: source.from, names: [...source.names, name] } : undefined;
}
