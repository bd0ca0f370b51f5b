import { isFn, isHolder, isPlain, isProxy, type Fn, type Holder } from './basics';
import { realOf, stubs, unpatchedDescriptor } from './identity';
import { isData, isErrorClass } from './kinds';
import { lineage, peek, peekUnpatched, read, UNSEEN } from './read';

/** How many levels of object literals are searched for methods inside an exported one, as in `api.users.list`. */
export const NESTING = 3;

/** How many objects are searched for a method, before what holds them counts as data. */
const MAX_SEARCHED = 1000;

/** The methods that the language calls by itself, in `for…of` and `using`. No other symbol counts as a method. */
const PROTOCOLS = [Symbol.iterator, Symbol.asyncIterator, Symbol.dispose, Symbol.asyncDispose];

/** An object's own and inherited names, each with its value, or with `UNSEEN` for a getter, which does not run. */
export function membersOf(holder: Holder): Map<string, unknown> {
  const members = new Map<string, unknown>();
  for (const each of lineage(holder)) {
    const isTrapped = isProxy(each);
    for (const key of Object.getOwnPropertyNames(each)) {
      if (key === 'constructor' || members.has(key)) continue;
      const descriptor = unpatchedDescriptor(each, key);
      // A proxy may list a name and give its value only when it is read.
      if (isTrapped && descriptor?.value === undefined && !descriptor?.get) {
        members.set(key, realOf(read(each, key)));
      } else if (descriptor) members.set(key, 'value' in descriptor ? descriptor.value : UNSEEN);
    }
  }
  return members;
}

/** Whether a value is a function that a mock may stand in for. An error class must stay itself. */
export function isMethod(value: unknown): value is Fn & Holder {
  return isFn(value) && !isErrorClass(value);
}

/** The names of an object's own and inherited methods. */
export function methodNames(holder: Holder): string[] {
  return [...membersOf(holder)].flatMap(([key, value]) => (isMethod(value) ? key : []));
}

/** The symbols under which an object can be iterated or disposed of. */
export function protocolsOf(holder: Holder): symbol[] {
  return PROTOCOLS.filter((key) => key !== undefined && isFn(peekUnpatched(holder, key)));
}

/**
 * Whether a value is an object with methods, and not mere data. They may be further in: `stripe.checkout` has
 * nothing but `sessions`.
 */
export function isClient(value: unknown): value is Holder {
  const found = new Set([value]);
  for (const each of found) {
    if (!mayBeClient(each)) continue;
    if (isProxy(each)) return true;
    const members = [...membersOf(each).values()];
    if (members.some(isMethod)) return true;
    if (found.size < MAX_SEARCHED) for (const member of members.filter(isHolder)) found.add(member);
  }
  return false;
}

function mayBeClient(value: unknown): value is Holder {
  if (!isHolder(value) || isFn(value) || stubs.has(value)) return false;
  if (isProxy(value)) return !Array.isArray(value);
  // A React element or component has functions that are not its methods.
  return isPlain(value) ? !('$$typeof' in value) : !isData(value) && !isElement(value);
}

/** Whether a value is a DOM node or a window. */
function isElement(value: Holder): boolean {
  return peek(value, 'ELEMENT_NODE') === 1 || peek(value, 'globalThis') !== undefined;
}

/** Whether a value is a proxy that lists none of its names, so that only a view can take over its methods. */
export function isUnlisted(value: unknown): value is Holder {
  const lists = (each: Holder): boolean =>
    Object.getOwnPropertyNames(each).some((key) => unpatchedDescriptor(each, key));
  return isProxy(value) && mayBeClient(value) && !lineage(value).some(lists);
}
