import { obtain } from '../values/obtain';
import type { Loan } from './context';

const emitters = new WeakMap<object, Loan>();

/** Says which test, if any, has called `allow` on an emitter. */
export function loanOf(emitter: object): Loan {
  return obtain(emitters, emitter, () => ({}));
}
