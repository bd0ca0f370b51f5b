import type { Origin } from '../modules/origins';
import { isFn, type Fn, type Holder } from '../values/basics';
import { isErrorClass } from '../values/kinds';
import { createView } from '../values/view';
import type { ExportSpies } from './export-spies';
import type { Properties } from './properties';
import { spyOf, type StandIns } from './stand-ins';

/** A marked import's function is always its stand-in, so that a reference kept now meets a later mock. */
export class Pins {
  constructor(
    private readonly spies: ExportSpies,
    private readonly properties: Properties,
    private readonly standIns: StandIns,
  ) {}

  /** The lasting stand-in of an exported function. */
  ofExport(fn: Fn, origin: Origin | undefined): Fn {
    return needsNone(fn) ? fn : this.standIns.of(this.spies.of(fn, origin), fn);
  }

  /** The lasting stand-in of an object's method. */
  ofMethod(holder: Holder, key: string, fn: Fn): Fn {
    return needsNone(fn) ? fn : this.standIns.of(this.properties.spyOfMethod(holder, key, fn), fn);
  }

  /** An object whose methods are all lasting stand-ins, for `const { query } = db`. */
  ofMethods(holder: Holder): Holder {
    return createView(holder, {
      get: (_, key) => {
        const member = holder[key];
        return isFn(member) && typeof key === 'string' ? this.ofMethod(holder, key, member) : member;
      },
    });
  }
}

function needsNone(fn: Fn): boolean {
  return spyOf(fn) !== undefined || isErrorClass(fn);
}
