import { isFn, type Holder } from '../values/basics';
import { isClass, isPrototype } from '../values/kinds';
import { nameOf, read } from '../values/read';
import type { ImportedValues } from './imported-values';

/** What messages call an object: its export's name, or else its class's. */
export function objectLabel(holder: Holder, imported: ImportedValues): string {
  if (isFn(holder)) return functionLabel(holder, imported);
  const kind = nameOf(holder);
  if (isPrototype(holder)) return `${kind}.prototype`;
  const exported = imported.originOf(holder)?.label;
  if (exported !== undefined) return exported;
  if (kind !== '' && kind !== 'Object') return kind[0].toLowerCase() + kind.slice(1);
  const tag = read(holder, Symbol.toStringTag);
  return typeof tag === 'string' ? tag : 'object';
}

/** A callable client has whatever name its library gave it: an axios instance's is `wrap`. */
function functionLabel(fn: Holder, imported: ImportedValues): string {
  const exported = isClass(fn) ? undefined : imported.originOf(fn)?.label;
  return exported ?? (nameOf(fn) || 'function');
}
