/** An implementation does not meet its behaviour, or a module's dependency is missing, unknown or unfit. */
export class InvalidDependencyError extends Error {
  override name = 'InvalidDependencyError';

  /** The module that was being defined or instantiated, if one was. */
  declare readonly module?: string;

  /** That module's name for the dependency at fault. */
  declare readonly dependency?: string;
}

/** A public function, at whose caller an error's stack starts. */
export type Entry = (...args: never[]) => unknown;

type Fault = Pick<InvalidDependencyError, 'module' | 'dependency'>;

/** Throws from the line that called `entry`: an `InvalidDependencyError` given a fault, else a `TypeError`. */
export function fail(entry: Entry, message: string, fault?: Fault): never {
  const error = Object.assign(new (fault ? InvalidDependencyError : TypeError)(message), fault);
  // Not every browser has it.
  (Error as { captureStackTrace?(error: Error, entry: Entry): void }).captureStackTrace?.(error, entry);
  throw error;
}

/** Throws if `given` has a key that `known` lacks. The keys are dependencies if `module` is given. */
export function demandKnown(
  entry: Entry,
  lacks: string,
  given: object,
  known: object,
  module?: string,
): void {
  for (const dependency of Object.keys(given)) {
    if (!Object.keys(known).includes(dependency)) {
      const message = `${lacks} ${dependency}. Use one of: ${Object.keys(known).join(', ')}.`;
      fail(entry, message, module === undefined ? undefined : { module, dependency });
    }
  }
}
