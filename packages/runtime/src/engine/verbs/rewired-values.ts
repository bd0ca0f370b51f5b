import { construct, type Answer, type BlankInstance } from '../calls/answers';
import { fromFake } from '../sites/rewired-views';
import { isFn, isHolder, type Fn, type Holder, type Key } from '../values/basics';
import { PropertyView, realOf } from '../values/identity';
import { isClass, isData } from '../values/kinds';
import { isOfAnyFunction } from '../values/probes';
import { read } from '../values/read';
import { createView } from '../values/view';
import type { Pair } from './replacements';

/**
 * What a rewired module gets for each value of a target, or for each constant's origin. It meets a module export
 * by export, and any other target as one value.
 *
 * `readFake` has matched the fake already. This is not `withDeps` for one module, because the subject gets the fake's
 * own objects and classes, and the real ones are neither patched nor recorded.
 */
export function rewiredValues(
  { target, fake, answers }: Pair,
  blankInstance: BlankInstance,
): [unknown, unknown][] {
  const answersUnder = (path: Key[]): Pair['answers'] =>
    answers.filter(([each]) => path.every((key, index) => key === each.path[index]));
  const answerAt = (...path: Key[]): Answer | undefined =>
    answersUnder(path).find(([each]) => each.path.length === path.length)?.[1];

  function forFunction(real: Fn, part: unknown, answer: Answer, path: Key[]): unknown {
    if (isFn(part) && isClass(real)) return part;
    const isFaked = (key: Key): boolean =>
      isHolder(part) && (isFn(part[key]) || (key in real && key in part));
    const rest = withoutMethods(real as Fn & Holder, path);
    const holderOf = (key: Key): unknown => {
      if (isOfAnyFunction(key)) return real;
      return isFaked(key) ? part : rest;
    };
    return createView(real, {
      apply: (_, self, args) => fromFake(answer(real, PropertyView.receiver(self), args, undefined)),
      construct: (_, args) => fromFake(construct(answer, blankInstance, real, args, real)),
      get: (_, key) => (holderOf(key) as Holder)[key],
    });
  }

  /** An object that the fake lacks. Its methods must not run either, however deep they lie. */
  function withoutMethods(real: Holder, path: Key[]): Holder {
    return createView(real, {
      get(_, key) {
        const member = real[key];
        const missing = answerAt(...path, key);
        if (missing) return forFunction(member as Fn, undefined, missing, [...path, key]);
        const hasMethods = isHolder(member) && answersUnder([...path, key]).length > 0;
        return hasMethods ? withoutMethods(member, [...path, key]) : member;
      },
    });
  }

  function forExport(key: string): [unknown, unknown][] {
    const real = realOf(target.read(key));
    const part = read(fake as Holder, key);
    const answer = answerAt(key);
    if (isFn(real) && answer) return [[real, forFunction(real, part, answer, [key])]];
    if (part !== undefined && !isFn(real)) return [[isHolder(real) ? real : target.originOf(key), part]];
    return isHolder(real) && answersUnder([key]).length > 0 ? [[real, withoutMethods(real, [key])]] : [];
  }

  const { value } = target;
  const isModule = target.isModule && !isData(value);
  const exports = isModule ? [...new Set([...target.keys(), ...target.names()])].flatMap(forExport) : [];
  if (isFn(value)) return [[value, forFunction(value, fake, answerAt()!, [])], ...exports];
  return isModule ? exports : [[value, fake]];
}
