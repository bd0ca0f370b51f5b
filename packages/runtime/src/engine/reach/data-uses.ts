import type { Site } from '../modules/site';
import { isHolder } from '../values/basics';
import { doubles } from '../values/identity';
import { peek, read } from '../values/read';

const refusals = new WeakMap<object, () => never>();

/** Marks a stub that stands where there might have been data. `refuse` is called if code uses it as such. */
export function forbidAsData(stub: object, refuse: () => never): void {
  refusals.set(stub, refuse);
}

/** Throws if a site that computes or decides with its value is about to get such a stub. */
export function checkDataUse(site: Site, value: unknown): void {
  for (const [depth, key] of site.path.entries()) {
    if (!isHolder(value)) return;
    // A stub has these as a function, but in `config.name` or `LIST.length` it stands for data.
    if (key === 'name' || key === 'length') checkOwnProperty(value, key);
    value = (site.isWholeModule(depth) || doubles.has(value) ? read : peek)(value, key);
  }
  refusals.get(value as object)?.();
}

function checkOwnProperty(holder: object, key: string): void {
  // `override` makes the property an accessor.
  if (refusals.has(holder) && 'value' in Object.getOwnPropertyDescriptor(holder, key)!) {
    refusals.get(holder)!();
  }
}
