import type { Spy } from '../calls/spy';
import type { ImportedValues } from '../modules/imported-values';
import { objectLabel } from '../modules/labels';
import type { Origin } from '../modules/origins';
import type { Holder } from '../values/basics';
import { doubles } from '../values/identity';
import { methodNames } from '../values/methods';
import { lineage } from '../values/read';
import type { Target } from './target';

/** A target that is no module. Verbs make one at each call, so it works out no more than it is asked. */
export class ValueTarget implements Target {
  readonly isModule = false;

  constructor(
    readonly value: Holder,
    readonly spy: Spy | undefined,
    readonly origin: Origin | undefined,
    readonly isNamed: boolean,
    readonly read: Target['read'],
    private readonly imported: ImportedValues,
  ) {}

  /** See `Target`. */
  get label(): string {
    return doubles.get(this.value)?.name ?? objectLabel(this.value, this.imported);
  }

  /** See `Target`. */
  keys(): string[] {
    return lineage(this.value).flatMap(Object.getOwnPropertyNames);
  }

  /** See `Target`. */
  names(): string[] {
    return methodNames(this.value);
  }

  /** It has no exports. */
  originOf(): undefined {
    return undefined;
  }
}
