/**
 * The engine follows `requestAnimationFrame` where it is a plain property, and Vitest copies a DOM's globals as
 * accessors. This makes it plain until the result is called.
 */
export function exposeFrames(): () => void {
  const key = 'requestAnimationFrame';
  const own = Object.getOwnPropertyDescriptor(globalThis, key);
  if (!own?.configurable) return () => {};
  Object.defineProperty(globalThis, key, { value: Reflect.get(globalThis, key), writable: true });
  return () => void Object.defineProperty(globalThis, key, own);
}
