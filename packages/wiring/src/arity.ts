/** How many arguments a function is called with, or `'any'` to skip the check. */
export type Arity = number | 'any';

/** A function of which the declaration tells nothing more. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- `unknown` would refuse every typed function
export type AnyFunction = (...args: any[]) => any;

/** Comments and strings, to step over them, and the punctuation that shapes a parameter list. */
const TOKENS = /\/\*[^]*?\*\/|\/\/.*|(["'])(?:\\[^]|[^\\])*?\1|=>|\.\.\.|[=()[\]{}/`]/g;

/** Whether a value is a whole number, 0 or more, or `'any'`. */
export function isArity(value: unknown): value is Arity {
  return value === 'any' || (Number.isInteger(value) && (value as number) >= 0);
}

/** Whether `fn` may take more arguments than its `length`. Where the source cannot tell, it may. */
function mayTakeMore(fn: object): boolean {
  const source = Function.prototype.toString.call(fn);
  // Compilers turn default and rest parameters into `arguments`. Bound functions and proxies have no source.
  if (/\barguments\b|\[native code]/.test(source)) return true;

  let depth = 0;
  for (const token of source.match(TOKENS) ?? []) {
    if ('([{'.includes(token)) depth++;
    else if (')]}'.includes(token)) depth--;
    // What is left of the source is the body.
    if (depth === 0 && (token === ')' || token === '=>')) return false;
    // Deeper down, these belong to a destructured parameter.
    if (depth === 1 && (token === '=' || token === '...')) break;
    // A regular expression or a template may hide brackets.
    if (token === '/' || token === '`') break;
  }
  return true;
}

/** What keeps `value` from being a function of that arity, as at most one sentence about `name`. */
export function functionProblems(name: string, value: unknown, arity: Arity): string[] {
  if (typeof value !== 'function') {
    return [`${name} is ${value === undefined ? 'missing' : 'not a function'}`];
  }
  const { length } = value;
  return arity === 'any' || length === 0 || length === arity || (length < arity && mayTakeMore(value))
    ? []
    : [`${name} has arity ${length}, not ${arity}`];
}
