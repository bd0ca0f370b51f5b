import type { types as t } from '@babel/core';
import type { Binding } from '../protocol';
import { passedTo, statementOf, type Cursor } from '../syntax/cursor';
import { calleeName, importArgument, isMember, literalText, requireArgument } from '../syntax/nodes';
import { EXPORT_STAR, INTEROP } from './helpers';

/** Whether a specifier or a statement has an `@inject` marker. */
export type IsMarked = (node: t.Node) => boolean;

/** Which imports are marked. */
export interface Marks {
  isMarked: IsMarked;
  /** Where a compiler has merged marked and unmarked imports of a specifier, the names that were marked. */
  onlyNames: Map<string | undefined, string[]>;
}

/** One `require()` or `import()`. */
export interface Load {
  /** The expression to wrap if no variables take its result, and what that expression is. */
  call: Cursor;
  binding: Binding;
  /** The expression whose value is the module. Absent where that is a promise which nothing awaits. */
  result?: [Cursor, Binding];
}

/** Reads a `require()` or an `import()`, as it was written or as a compiler spells it. */
export function readLoad(cursor: Cursor, isMarked: IsMarked): Load {
  const required = requireArgument(cursor.node);
  const specifier = required ?? importArgument(cursor.node)!;
  const marked = isMarked(specifier) || isMarked(statementOf(cursor).node) || undefined;
  const as = (kind: Binding['kind']): Binding => ({ kind, from: literalText(specifier), names: [], marked });
  if (!required) return { call: cursor, binding: as('promise'), result: awaited(cursor, as('import')) };

  // swc's helper for `export *` gives the module back, for the file's own imports of it.
  const module = EXPORT_STAR.test(passedTo(cursor)) ? cursor.parent : cursor;
  const hasInterop = INTEROP.test(passedTo(module));
  const call = hasInterop ? module.parent : module;
  const binding = as(hasInterop ? 'import' : 'require');
  const promise = compiledImportAround(call);
  return { call, binding, result: promise ? awaited(promise, as('import')) : [call, binding] };
}

function awaited({ parent }: Cursor, binding: Binding): Load['result'] {
  // `yield` is what compilers make of `await` for old targets.
  return /^(?:Await|Yield)Expression$/.test(parent.node.type) ? [parent, binding] : undefined;
}

/** CommonJS output spells `import(x)` as `Promise.resolve().then(() => interop(require(x)))`. */
function compiledImportAround({ parent }: Cursor): Cursor | undefined {
  const callback = parent.node.type === 'ReturnStatement' ? parent.parent.parent : parent;
  if (callback?.key !== 'arguments' || !('params' in callback.node)) return undefined;
  const call = callback.parent.node;
  if (call.type !== 'CallExpression' || !isMember(call.callee)) return undefined;
  return calleeName(call.callee.object) === 'Promise.resolve' ? callback.parent : undefined;
}
