import type { Fn, Holder } from '../values/basics';
import { obtain } from '../values/obtain';
import { lineage } from '../values/read';
import type { Site } from './site';

/** Knows which functions compiled code called while modules loaded. */
export class LoadTimeCalls {
  private readonly calls = new WeakMap<object, { site: Site; receiver: unknown }[]>();

  /** Notes a call site that is running. `values` are those along its path, and end in the function. */
  note(site: Site, values: Holder[]): void {
    if (values.length <= site.path.length) return;
    const calls = obtain(this.calls, values.at(-1)!, () => []);
    if (!calls.some((each) => each.site === site)) calls.push({ site, receiver: values.at(-2) });
  }

  /** The sites that called a function: on any object, or on `holder` and those that inherit from it. */
  callersOf(fn: Fn, holder?: Holder): Site[] {
    const calls = this.calls.get(fn) ?? [];
    return calls
      .filter(({ receiver }) => !holder || lineage(receiver).includes(holder))
      .map(({ site }) => site);
  }
}
