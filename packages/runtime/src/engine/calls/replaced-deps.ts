import { ContextValue, type Context } from '../scopes/context';
import type { Answer } from './answers';
import type { Spy } from './spy';

/** The replacements of one `withDeps` call. They follow its work, and belong to no scope. */
export interface ReplacedDeps {
  answers: Map<Spy, Answer>;
  /** Intercepts made after this tick win over the replacements. */
  since: number;
  outer?: ReplacedDeps;
}

/** The innermost `withDeps` around the running work. */
export const REPLACED_DEPS = new ContextValue<ReplacedDeps>();

/** The innermost `withDeps` that replaces a function. */
export function depsReplacing(context: Context | undefined, spy: Spy): ReplacedDeps | undefined {
  let deps = REPLACED_DEPS.of(context);
  while (deps && !deps.answers.has(spy)) deps = deps.outer;
  return deps;
}
