/** One call, as a message shows it. */
export interface CallFacts {
  label: string;
  args: unknown[];
  /** The arguments that patterns are held against. */
  compared: unknown[];
  from?: string;
}

/** The calls of one function in one scope. */
export interface LogFacts {
  label: string;
  total: number;
  /** The first few hundred. */
  calls: CallFacts[];
}

/** A function and the arguments wanted of it. Without `args`, any will do. */
export interface PatternFacts {
  label: string;
  args?: unknown[];
}

/** One intercept, and how one scope has used it. */
export interface InterceptFacts extends PatternFacts {
  /** The action in words. */
  action: string;
  times?: number;
  answered: number;
  from?: string;
}

/** A pattern, the calls that it was held against, and the numbers of those that match. */
export interface SearchFacts extends PatternFacts {
  log: LogFacts;
  matches: number[];
  /** The calls are those made in set-up, and not those of a test. */
  inSetUp?: boolean;
}
