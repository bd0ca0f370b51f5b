type Prepare = ErrorConstructor['prepareStackTrace'];

/** The error that ends the loading is among the last whose stack is read. */
const KEPT_ERRORS = 20;

/**
 * Adds notes to the error with which a test file fails to load. Jest has no event for that error. But it reads the
 * stack before it tears the environment down, and reports the error after, so this learns of it by the stack.
 */
export class LoadFailure {
  private errors: Error[] = [];
  private hook?: { own: Prepare; under: Prepare };
  private hasLoaded = false;

  constructor(private readonly errorClass: ErrorConstructor) {}

  /** A set-up is about to run ahead of the imports. No other file has anything to explain. */
  watch(): void {
    const under = this.errorClass.prepareStackTrace;
    // Node asks the sandbox, and then its own realm. Which one Jest sets depends on its version.
    const format = under ?? Error.prepareStackTrace;
    if (this.hasLoaded || !format || format === this.hook?.own) return;
    const own: Prepare = (error, frames) => {
      if (!this.hasLoaded) this.errors = [...this.errors.slice(1 - KEPT_ERRORS), error];
      return format(error, frames);
    };
    this.hook = { own, under };
    this.errorClass.prepareStackTrace = own;
  }

  /** The file has loaded. */
  stop(): void {
    const { errorClass, hook } = this;
    this.hasLoaded = true;
    this.errors = [];
    if (hook && errorClass.prepareStackTrace === hook.own) errorClass.prepareStackTrace = hook.under;
  }

  /** The environment is about to be torn down. */
  explain(notesOnLoading: () => string | undefined): void {
    const { errors } = this;
    this.stop();
    const notes = errors.length > 0 ? notesOnLoading() : undefined;
    for (const error of notes ? new Set(errors) : []) {
      const message = `${error.message}\n\n${notes}`;
      Reflect.set(
        error,
        'stack',
        error.stack?.replace(error.message, () => message),
      );
      Reflect.set(error, 'message', message);
    }
  }
}
