import { isFn, type Fn } from '../values/basics';
import { usesPrivateNames } from '../values/function-text';
import { realOf, standFor } from '../values/identity';
import { isClass } from '../values/kinds';
import { obtain } from '../values/obtain';
import { createView } from '../values/view';

const shown = new WeakMap<Fn, Fn>();

/** A static method that reads private names needs the real class as `this`, and a stand-in does not have them. */
export function onRealReceiver(member: unknown): unknown {
  if (!isFn(member)) return member;
  return obtain(shown, member, () => {
    if (isClass(member) || !usesPrivateNames(member)) return member;
    const apply = (_: object, self: unknown, args: unknown[]): unknown =>
      Reflect.apply(member, realOf(self), args);
    return standFor(createView(member, { apply }), member);
  });
}
