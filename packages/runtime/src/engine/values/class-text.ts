import { isFn, type Fn } from './basics';
import { lineage, sourceOf } from './read';

/** `this.users = new …`, the field `users = new …`, and what Babel and swc make of that field. */
const BUILT_FIELD =
  /(?:\bthis\.|^\s+|\(this, ["'])([\w$]+)["']?(?: =|,)\s+\(?new (?!(?:Weak)?(?:Map|Set)\b|Date\b|RegExp\b|Promise\b|\w*Array\b)/gm;

/** What Istanbul's code coverage puts before the value of a field: `users = (cov_1x().s[3]++, new Users())`. */
const COUNTER = /\/\* istanbul ignore next \*\/|\bcov_\w+\(\)\.s\[\d+\]\+\+,\s*/g;

/** The fields in which a class's constructor builds other objects, to judge by its text and its bases'. */
export function builtFields(subject: Fn): string[] {
  const text = lineage(subject).filter(isFn).map(sourceOf).join('\n').replace(COUNTER, '');
  const constructors = text.replace(/\.prototype\b[^]*/, '');
  return [...new Set(Array.from(constructors.matchAll(BUILT_FIELD), ([, name]) => name))];
}

/** Whether the text of some functions has a name in it, as a whole word. */
export function mentions(functions: unknown[], name: string): boolean {
  return functions.some(
    (fn) =>
      isFn(fn) &&
      sourceOf(fn)
        .split(/[^\w$]+/)
        .includes(name),
  );
}

/** Whether a function's text passes an import through the shim. */
export function usesImports(fn: unknown): boolean {
  return isFn(fn) && /\b_syringe\w*\(/.test(sourceOf(fn));
}
