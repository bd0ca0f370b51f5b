import { types } from 'node:util';
import type { Intercept } from '../calls/queue';
import { asyncSetUp, calledTooEarly, notASetUp, notInEntry } from '../messages/loading';
import type { ModuleLoader } from '../modules/module-loader';
import { unmetFailures, type ReviewNeeds } from '../review/review';
import type { Ownership } from '../scopes/ownership';
import { Refusal } from '../scopes/refusal';
import { isFn } from '../values/basics';
import { printValue } from '../values/print';

interface Needs extends ReviewNeeds {
  ownership: Ownership;
  loader: ModuleLoader;
}

/** Runs what a file sets up before its imports. */
export class SetUps {
  /** The intercepts that `beforeLoad` callbacks have made, until the file has loaded. */
  private readonly intercepts: Intercept[] = [];

  constructor(private readonly needs: Needs) {}

  /** Refuses a set-up in a file that is only imported. */
  requireEntry(what: string, file: string): void {
    if (!this.needs.loader.isEntry(file)) {
      throw new Refusal(notInEntry(what, this.needs.reporter.nameOfFile(file)));
    }
  }

  /** The verb `beforeLoad`. */
  run(file: string, setUp: unknown): unknown {
    this.requireEntry('beforeLoad()', file);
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
    return this.needs.reporter.raise(
      this.needs.ownership.owner(),
      this.needs.reporter.misuse(calledTooEarly(name)),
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
