import { sitesThatImport } from '../imports/importers';
import { enclose, fromFake } from '../imports/rewiring';
import { notImportedBy, usedAtLoad } from '../messages/targets';
import { mirror } from '../targets/mirror';
import { Carrier, realOf } from '../targets/stand-in-registry';
import { Target } from '../targets/target';
import type { Answer } from '../calls/queue';
import { blankInstance } from '../calls/actions';
import { exportNames, isClass, isFn, isHolder, read, type Fn, type Holder, type Key } from '../values';
import type { World } from '../world';
import { readReplacements, type Replacement } from './replacements';

/** Shows a module with its own imports replaced. Nothing reloads: the replacements follow the calls. */
export function rewire(world: World, given: unknown, list: unknown): unknown {
  const subject = new Target(world, 'rewire', given);
  const file = subject.origin?.file ?? '';
  const module = world.modules.compiled.get(file);
  if (!module) {
    throw world.misuse(
      `rewire() needs a module that the plugin compiled, but ${subject.label} is not one.\n\n` +
        "Pass the result of `import * as Subject from './subject'`, for a file of your own.",
    );
  }

  const replacements = new Map<unknown, unknown>();
  for (const replacement of readReplacements(world, 'rewire', list)) {
    const { target, answers } = replacement;
    const origins = target.isModule ? exportNames(target.value).map((key) => target.originOf(key)) : [];
    const sites = sitesThatImport(module, [
      target.origin,
      ...origins,
      ...answers.map(([{ slot }]) => slot.origin),
    ]);
    if (sites.length === 0) throw world.misuse(notImportedBy(world, module, target.label));
    if (sites.every(({ atLoad }) => atLoad)) throw world.misuse(usedAtLoad(world, sites[0], target.label));
    for (const site of sites.filter(({ atLoad, role }) => atLoad && role === 'keep')) {
      world.warn(`rewire ${file}:${site.line}`, () => usedAtLoad(world, site, `all of ${target.label}`));
    }
    addReplacements(world, replacement, replacements);
  }

  for (const replacement of replacements.values()) fromFake(replacement);
  world.rewiredFiles.add(file);
  world.modules.unsettle();
  return enclose(world, { file, replacements }, realOf(given) as Holder);
}

/** The subject meets a module export by export, and any other target as one value. */
function addReplacements(
  world: World,
  { target, fake, answers }: Replacement,
  into: Map<unknown, unknown>,
): void {
  const under = (path: Key[]): Replacement['answers'] =>
    answers.filter(([entry]) => path.every((key, index) => key === entry.path[index]));
  const hasAnswers = (path: Key[]): boolean => under(path).length > 0;
  const answerAt = (...path: Key[]): Answer | undefined =>
    under(path).find(([entry]) => entry.path.length === path.length)?.[1];

  function standFor(real: Fn, part: unknown, answer: Answer): unknown {
    if (isFn(part) && isClass(real)) return part;
    return mirror(real, {
      apply: (_, self, args) => fromFake(answer(real, Carrier.receiver(self), args, undefined)),
      construct(_, args) {
        const instance = answer(real, undefined, args, real);
        return isHolder(instance) ? fromFake(instance) : blankInstance(world, real);
      },
      get: (_, key) =>
        (isHolder(part) && key !== 'prototype' && isFn(part[key]) && !(key in Function.prototype)
          ? part
          : (real as Fn & Holder))[key],
    });
  }

  /** An object that the fake lacks. Its methods must not run either, however deep they lie. */
  function withoutMethods(real: Holder, path: Key[]): Holder {
    return mirror(real, {
      get(_, key) {
        const member = real[key];
        const missing = answerAt(...path, key);
        if (missing) return standFor(member as Fn, undefined, missing);
        return isHolder(member) && hasAnswers([...path, key])
          ? withoutMethods(member, [...path, key])
          : member;
      },
    });
  }

  const { value } = target;
  if (isFn(value)) into.set(value, standFor(value, fake, answerAt()!));
  else if (!target.isModule) into.set(value, fake);
  if (!target.isModule) return;

  for (const key of new Set([...exportNames(value), ...target.names()])) {
    const real = realOf(target.read(key));
    const part = read(fake as Holder, key);
    const answer = answerAt(key);
    if (isFn(real) && answer) into.set(real, standFor(real, part, answer));
    else if (part !== undefined && !isFn(real)) into.set(isHolder(real) ? real : target.originOf(key), part);
    else if (isHolder(real) && hasAnswers([key])) into.set(real, withoutMethods(real, [key]));
  }
}
