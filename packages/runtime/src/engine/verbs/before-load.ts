import { types } from 'node:util';
import type { Intercept } from '../calls/queue';
import { asyncSetUp, calledTooEarly, notASetUp, notInEntry } from '../messages/loading';
import { unmetFailures } from '../review/review';
import { Refusal } from '../scopes/refusal';
import { isFn } from '../values/basics';
import { printValue } from '../values/print';
import type { VerbNeeds } from './verb-needs';

/** Runs what a file sets up before its imports. */
export class SetUps {
  /** The intercepts that `beforeLoad` callbacks have made, until the file has loaded. */
  private readonly intercepts: Intercept[] = [];

  constructor(private readonly needs: VerbNeeds) {}

  /** The verb `beforeLoad`. */
  run(file: string, setUp: unknown): unknown {
    requireEntry(this.needs, 'beforeLoad()', file);
    if (!isFn(setUp)) throw new Refusal(notASetUp(printValue(setUp)));
    const { mocks } = this.needs;
    const scope = this.needs.ownership.tree.file;
    const earlier = new Set(mocks.madeIn(scope));
    const result = setUp();
    if (types.isPromise(result)) {
      // Its rejection would end the process, and hide the cause.
      result.catch(() => {});
      throw new Refusal(asyncSetUp());
    }
    this.intercepts.push(...mocks.madeIn(scope).filter((each) => !earlier.has(each)));
    this.needs.setUpCalls.noteCovered(mocks.spiesOf(scope));
    return result;
  }

  /** A function in a set-up uses a variable that has no value yet. */
  tooEarly(name: string): never {
    return this.needs.messenger.raise(
      this.needs.ownership.owner(),
      this.needs.messenger.misuse(calledTooEarly(name)),
    );
  }

  /** The file has loaded. An expectation that loading has used is checked now, and is not asked of each test. */
  endLoading(): Error[] {
    const { file } = this.needs.ownership.tree;
    this.needs.setUpCalls.endLoading();
    const used = this.intercepts
      .splice(0)
      .filter((each) => each.times && each.queue.answered(file, each) > 0);
    const failures = unmetFailures(this.needs, file, used, 'the file had loaded');
    for (const intercept of used) intercept.times = undefined;
    return failures;
  }
}

/** Refuses a set-up in a file that is only imported. */
export function requireEntry({ loader, messenger }: VerbNeeds, what: string, file: string): void {
  if (!loader.isEntry(file)) throw new Refusal(notInEntry(what, messenger.nameOfFile(file)));
}
