import { isFn, isPlain, type Holder } from './basics';
import { isPatch } from './identity';
import { isErrorClass } from './kinds';
import { lineage, peek, read } from './read';

/** The names of an object's own and inherited methods. No getter of the user's runs. */
export function methodNames(holder: Holder): string[] {
  const isMethod = new Map<string, boolean>();
  for (const each of lineage(holder)) {
    for (const key of Object.getOwnPropertyNames(each)) {
      if (key === 'constructor' || isMethod.has(key)) continue;
      const descriptor = Object.getOwnPropertyDescriptor(each, key);
      const value: unknown = isPatch(descriptor) ? read(each, key) : descriptor?.value;
      isMethod.set(key, isFn(value) && !isErrorClass(value));
    }
  }
  return [...isMethod].flatMap(([key, yes]) => (yes ? key : []));
}

/** How many levels of object literals are searched for methods inside an exported one, as in `api.users.list`. */
export const NESTING = 3;

/** Whether a value is an object literal with a method of its own, or within `depth` levels. */
export function holdsMethods(value: unknown, depth: number): value is Holder {
  // A React element or component has functions that are not its methods.
  if (depth === 0 || !isPlain(value) || '$$typeof' in value) return false;
  return (
    methodNames(value).length > 0 ||
    Object.keys(value).some((key) => holdsMethods(peek(value, key), depth - 1))
  );
}
