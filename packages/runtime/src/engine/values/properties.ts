import { isHolder, isProxy, type Holder, type Key } from './basics';
import { obtain } from './obtain';
import { peek, read, UNSEEN } from './read';

/** The accessors put on proxies, some of which describe every property alike. */
const definedOnProxies = new WeakMap<object, Map<Key, PropertyDescriptor | undefined>>();
/** Descriptors made up for values that only a proxy's `get` trap supplies. */
const supplied = new WeakSet<PropertyDescriptor>();

/** An own property. What a proxy supplies counts as its own, whether or not the proxy says so. */
export function ownProperty(holder: Holder, key: Key): PropertyDescriptor | undefined {
  const descriptor = Object.getOwnPropertyDescriptor(holder, key);
  if (descriptor?.value !== undefined || descriptor?.get || !isProxy(holder)) return descriptor;
  const defined = definedOnProxies.get(holder)?.get(key);
  if (defined) return defined;
  const value = read(holder, key);
  if (value === undefined || value === UNSEEN || key in (Object.getPrototypeOf(holder) ?? {})) {
    return descriptor;
  }
  const madeUp = { value, writable: true, configurable: true, enumerable: descriptor?.enumerable ?? false };
  supplied.add(madeUp);
  return madeUp;
}

/** Defines a property, or with no descriptor, deletes it. Says whether that worked. */
export function putBack(holder: Holder, key: Key, descriptor: PropertyDescriptor | undefined): boolean {
  if (isProxy(holder)) {
    obtain(definedOnProxies, holder, () => new Map()).set(key, descriptor?.get && descriptor);
  }
  if (descriptor && !supplied.has(descriptor)) return Reflect.defineProperty(holder, key, descriptor);
  const isDeleted = Reflect.deleteProperty(holder, key);
  // Prisma's proxies never supply a name again once it has been defined on them.
  return descriptor && read(holder, key) === undefined
    ? Reflect.defineProperty(holder, key, descriptor)
    : isDeleted;
}

/**
 * The object that really holds a property. jsdom's `location` cannot be changed, as in a browser, but it only
 * passes each read and call on to an ordinary object.
 */
export function holderBehind(holder: Holder, key: Key): Holder {
  if (isProxy(holder) || Object.getOwnPropertyDescriptor(holder, key)?.configurable !== false) {
    return holder;
  }
  const symbol = Object.getOwnPropertySymbols(holder).find(({ description }) => description === 'impl');
  const implementation = symbol && peek(holder, symbol);
  return isHolder(implementation) && key in implementation ? implementation : holder;
}
