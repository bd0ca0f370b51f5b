/** Every guess that the engine makes from a function's text, other than at its parameters. Each says what a miss costs. */
import { isFn, type Fn } from './basics';
import { lineage, sourceOf } from './read';

/** `this.users = new …`, the field `users = new …`, and what Babel and swc make of that field. */
const BUILT_FIELD =
  /(?:\bthis\.|^\s+|\(this, ["'])([\w$]+)["']?(?: =|,)\s+\(?new (?!(?:Weak)?(?:Map|Set)\b|Date\b|RegExp\b|Promise\b|\w*Array\b)/gm;

/** What Istanbul puts before the value of a field: `users = (cov_1x().s[3]++, new Users())`. */
const COUNTER = /\/\* istanbul ignore next \*\/|\bcov_\w+\(\)\.s\[\d+\]\+\+,\s*/g;

/** `this.#name`, and what Babel, TypeScript and swc compile that to. */
const USES_PRIVATE = /\.#|_assertClassBrand|_class_?(?:static_)?private/i;

/** The fields in which a class's constructor builds other objects. A double lacks one that is missed, and verbs refuse it. */
export function builtFields(subject: Fn): string[] {
  const text = lineage(subject).filter(isFn).map(sourceOf).join('\n').replace(COUNTER, '');
  const constructors = text.replace(/\.prototype\b[^]*/, '');
  return [...new Set(Array.from(constructors.matchAll(BUILT_FIELD), ([, name]) => name))];
}

/** Whether the text of some functions has a name in it, as a whole word. A fake with a name that is missed is refused. */
export function mentions(functions: unknown[], name: string): boolean {
  return functions.some(
    (fn) =>
      isFn(fn) &&
      sourceOf(fn)
        .split(/[^\w$]+/)
        .includes(name),
  );
}

/** Whether a method reads another member of its object from `this`. One that is missed gets the `this` of its call. */
export function usesSiblings(method: Fn, holder: object): boolean {
  const reads = sourceOf(method).matchAll(/\b_?this\d*\??\.([\w$]+)/g);
  return [...reads].some(([, name]) => Object.hasOwn(holder, name));
}

/** Whether a function reads private names. One that is missed throws the language's own error for a wrong `this`. */
export function usesPrivateNames(fn: Fn): boolean {
  return USES_PRIVATE.test(sourceOf(fn));
}

/** Whether a function passes an import through the shim. The plugin writes that name itself, whatever the compiler. */
export function usesImports(fn: unknown): boolean {
  return isFn(fn) && /\b_syringe\w*\(/.test(sourceOf(fn));
}

/** Whether two values of one export are copies of one function. If not, the export's mock still covers the later one. */
export function isSameCode(a: Fn, b: Fn): boolean {
  return sourceOf(a) === sourceOf(b);
}
