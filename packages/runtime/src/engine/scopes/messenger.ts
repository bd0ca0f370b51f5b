import { bounded } from '../messages/layout';
import type { RunnerWords } from '../messages/runner-words';
import { obtain } from '../values/obtain';
import type { Ownership } from './ownership';
import { Place, relativePath, withStackLimit, type Location } from './place';
import { Refusal } from './refusal';
import type { Scope } from './scope';
import { ScopeLocal } from './scope-local';

/** How many of the errors thrown inside one test's code are reported. */
const MAX_RAISED = 3;

/** One copy of `syringe` may serve many test files, so they share the class. */
const apiErrors = new WeakMap<ErrorConstructor, new (message: string) => Error>();

function apiErrorOf(base: ErrorConstructor): new (message: string) => Error {
  const made = Object.defineProperty(class extends base {}, 'name', { value: 'MockerApiError' });
  made.prototype.name = made.name;
  return made;
}

/** Takes a message to the user: as an error, as a warning, or as a note on a test that fails. */
export class Messenger {
  readonly MockerApiError: new (message: string) => Error;
  /** The warnings that have been printed. */
  readonly warnings: string[] = [];
  private readonly Error: ErrorConstructor;
  private readonly raised = new ScopeLocal(() => new Map<object, Error>());
  private readonly notes = new ScopeLocal(() => new Set<string>());
  private readonly causes = new ScopeLocal(() => new Map<object, Error>());
  private readonly warned = new Set<string>();
  private isClosed = false;

  constructor(
    private readonly global: typeof globalThis,
    private readonly root: string,
    private readonly ownership: Ownership,
    readonly words: RunnerWords,
    private readonly ignoreWarnings: string[],
  ) {
    this.Error = global.Error;
    this.MockerApiError = obtain(apiErrors, global.Error, () => apiErrorOf(global.Error));
  }

  /** A location as messages show it: by default, the user's line that is running now. */
  where(location: Location = new Place()): string | undefined {
    return location.describe(this.root);
  }

  /** A file as messages name it. */
  nameOfFile(file: string): string {
    return relativePath(this.root, file);
  }

  /** The error for a verb that was given something that cannot work. */
  misuse(message: string): Error {
    return new Place(Infinity).stamp(new this.MockerApiError(bounded(message)));
  }

  /** Wraps a function that tests call, so that a `Refusal` reaches them as a `MockerApiError`. */
  guard<Args extends unknown[], Result>(work: (...args: Args) => Result): (...args: Args) => Result {
    return (...args) => {
      try {
        return work(...args);
      } catch (error) {
        throw error instanceof Refusal ? this.misuse(error.message) : error;
      }
    };
  }

  /** The error for a check that did not hold. */
  failure(message: string, place = new Place(Infinity)): Error {
    return place.stamp(new this.Error(bounded(message)));
  }

  /**
   * Throws an error inside the code under test, and keeps it, so that the test fails even if that code catches it.
   * Only the first on a `subject` is kept: the rest come of retries, such as React's after a render has thrown.
   */
  raise(scope: Scope, error: Error, subject: object = error): never {
    const raised = this.raised.of(scope);
    if (!scope.finished && raised.size < MAX_RAISED && !raised.has(subject)) raised.set(subject, error);
    throw error;
  }

  /** The errors raised in a scope since this was last asked. */
  takeRaised(scope: Scope): Error[] {
    const raised = this.raised.find(scope);
    if (!raised) return [];
    const errors = [...raised.values()];
    raised.clear();
    return errors;
  }

  /** Keeps something to say if a test fails. */
  note(test: Scope, message: string): void {
    this.notes.of(test).add(message);
  }

  /** What was kept to say of a test. */
  notesOn(test: Scope): string[] {
    return [...(this.notes.find(test) ?? [])];
  }

  /** Keeps a likely cause, to come ahead of a test's own errors if it fails. Only the first on a `subject` is kept. */
  noteCause(test: Scope, subject: object, message: () => string): void {
    const causes = this.causes.of(test);
    if (causes.size < MAX_RAISED) obtain(causes, subject, () => this.failure(message()));
  }

  /** The likely causes that were kept for a test. */
  causesOf(test: Scope): Error[] {
    return [...(this.causes.find(test)?.values() ?? [])];
  }

  /** Prints a warning, once for each `topic`, unless `message` finds none to give or the user ignores it. */
  warn(topic: string, message: () => string | undefined): void {
    if (this.isClosed || this.warned.has(topic)) return;
    this.warned.add(topic);
    const words = message();
    if (words === undefined) return;
    const text = bounded(`Syringe: ${words}`);
    if (this.ignoreWarnings.some((each) => text.includes(each))) return;
    this.warnings.push(text);
    // A warning names its own place. The one that the runner would add is a line of this file.
    this.ownership.unmocked(() => withStackLimit(0, () => this.global.console.warn(text)));
  }

  /** Stops the warnings: the file is over, and the runner takes no more output. */
  close(): void {
    this.isClosed = true;
  }
}
