import { isFn, type Fn } from '../values/basics';
import { realOf, standFor } from '../values/identity';
import { isClass } from '../values/kinds';
import { obtain } from '../values/obtain';
import { sourceOf } from '../values/read';

/** `this.#name`, and what Babel, TypeScript and swc compile that to. */
const USES_PRIVATE = /\.#|_assertClassBrand|_class_?(?:static_)?private/i;

const shown = new WeakMap<Fn, Fn>();

/** A static method that reads private names needs the real class as `this`, and a stand-in does not have them. */
export function onRealReceiver(member: unknown): unknown {
  if (!isFn(member)) return member;
  return obtain(shown, member, () => {
    if (isClass(member) || !USES_PRIVATE.test(sourceOf(member))) return member;
    const apply = (_: Fn, self: unknown, args: unknown[]): unknown =>
      Reflect.apply(member, realOf(self), args);
    return standFor(new Proxy(member, { apply }), member);
  });
}
