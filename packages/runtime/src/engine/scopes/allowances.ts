import { obtain } from '../values/obtain';
import type { Allowance } from './context';

const emitters = new WeakMap<object, Allowance>();

/** An emitter's allowance. Its `to` is the running test that has called `allow` on the emitter, if any. */
export function allowanceOf(emitter: object): Allowance {
  return obtain(emitters, emitter, () => ({}));
}
