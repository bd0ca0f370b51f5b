import { isFn, type Holder } from '../values/basics';
import { isPrototype } from '../values/kinds';
import { nameOf, read } from '../values/read';
import type { ImportedValues } from './imported-values';

/** What messages call an object: its export's name, or else its class's. */
export function objectLabel(holder: Holder, imported: ImportedValues): string {
  if (isFn(holder)) return nameOf(holder) || 'function';
  const kind = nameOf(holder);
  if (isPrototype(holder)) return `${kind}.prototype`;
  const exported = imported.originOf(holder)?.label;
  if (exported !== undefined) return exported;
  if (kind !== '' && kind !== 'Object') return kind[0].toLowerCase() + kind.slice(1);
  const tag = read(holder, Symbol.toStringTag);
  return typeof tag === 'string' ? tag : 'object';
}
