import { isErrorClass, isFn, lineage, read, type Holder } from '../values';
import { Patch } from './patch';

/** The names of an object's own and inherited methods. No getter of the user's runs. */
export function methodNames(holder: Holder): string[] {
  const isMethod = new Map<string, boolean>();
  for (const each of lineage(holder)) {
    for (const key of Object.getOwnPropertyNames(each)) {
      if (key === 'constructor' || isMethod.has(key)) continue;
      const descriptor = Object.getOwnPropertyDescriptor(each, key);
      const value: unknown = Patch.made(descriptor) ? read(each, key) : descriptor?.value;
      isMethod.set(key, isFn(value) && !isErrorClass(value));
    }
  }
  return [...isMethod].flatMap(([key, yes]) => (yes ? key : []));
}
