import { obtain } from '../values/obtain';
import type { Loan } from './context';

const emitters = new WeakMap<object, Loan>();

/** An emitter's loan. Its `to` is the running test that has called `allow` on the emitter, if any. */
export function loanOf(emitter: object): Loan {
  return obtain(emitters, emitter, () => ({}));
}
