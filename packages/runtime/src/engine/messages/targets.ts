import { types } from 'node:util';
import type { Fn, Key } from '../values/basics';
import { printValue } from '../values/print';
import { nameOf } from '../values/read';
import { paragraphs } from './layout';
import type { RunnerWords } from './runner-words';
import { listNames, suggest } from './suggest';

const capitalised = (label: string): string => label.replace(/^the /, 'The ');

/** A verb's first argument is no target. */
export function notATarget(verb: string, given: unknown): string {
  let advice = 'Pass a module (`import * as Mailer from …`), an imported function, a class or an object.';
  if (typeof given === 'string') {
    advice = `A target is a value, never a path. Write \`import * as Name from ${printValue(given).replaceAll('"', "'")}\` and pass Name.`;
    if (/^[\w-]+$/.test(given)) {
      advice += ' If this is a component that a tag name replaces, fake it with a function.';
    }
  } else if (given === undefined) {
    advice =
      'Check that the import exists: its name, whether it is a default export, and that no import cycle leaves it unset.';
  } else if (types.isPromise(given)) advice = 'Await it first: `await import(…)`.';
  return paragraphs(
    `${verb}() needs a target, but it got ${types.isPromise(given) ? 'a promise' : printValue(given)}.`,
    advice,
  );
}

/** A function was needed, and the target is a module or an object. */
export function nameMissing(verb: string, label: string, names: string[]): string {
  return paragraphs(
    `${verb}() needs the name of a function after ${label}, which is not a function itself.`,
    `Write ${verb}(target, '${names[0] ?? 'name'}', …). ${listNames([...new Set(names)])}`,
  );
}

/** A name is neither a string nor a symbol. */
export function notAName(verb: string, given: unknown): string {
  return `${verb}() needs a name as a string, but it got ${printValue(given)}.`;
}

/** A name that the target lacks. `hint` is the names that it has, or what the name more likely is. */
export function unknownName(
  label: string,
  key: Key,
  hint: string[] | 'field' | 'method' | 'global' | 'argument',
): string {
  const advice = {
    field: 'It is a field, which each instance has for itself. Pass the instance as the target.',
    method: `It is an instance method. Pass ${label}.prototype, or one instance, as the target.`,
    global:
      'Check the spelling. If this environment lacks that global, add it with override(globalThis, name, value, { verify: false }).',
    argument: `If that is an argument to match, put it in an array: [${printValue(key)}].`,
  };
  return paragraphs(
    `${capitalised(label)} has no "${String(key)}".`,
    Array.isArray(hint) ? suggest(String(key), hint) : advice[hint],
  );
}

/** A name that leads to data. */
export function notAFunction(label: string, key: Key, value: unknown): string {
  return paragraphs(
    `"${String(key)}" of ${label} is not a function: it is ${printValue(value)}.`,
    `To replace a value, write override(target, '${String(key)}', value). For an object's method, pass that object as the target.`,
  );
}

/** A function that no import leads to, so that no use of it passes through the shim. */
export function notImported(verb: string, fn: Fn): string {
  const name = nameOf(fn);
  return paragraphs(
    `${verb}() cannot take over ${name || 'this function'}: no import leads to it, so its calls would not be seen.`,
    `If it is a method, name its object: ${verb === 'mock' ? 'intercept' : verb}(object, '${name || 'name'}', …). ` +
      'If it is local, export it from a module, or use double(fn) and pass that in.',
  );
}

/** A target with no functions. */
export function nothingToMock(label: string): string {
  return paragraphs(
    `${capitalised(label)} has no functions to mock.`,
    'To replace a constant or a property, use override(target, name, value). To mock an object inside it, pass that object.',
  );
}

/** A property that can be reached neither by a patch nor through an import. */
export function cannotPatch(label: string, key: Key, inheritedFrom?: string): string {
  return paragraphs(
    `"${String(key)}" of ${label} cannot be taken over: the object is frozen or sealed, the property is not ` +
      'configurable, or a proxy answers for it.',
    inheritedFrom && `The method is inherited, so ${inheritedFrom}.prototype may serve as the target.`,
    'If it is part of a client, mock() that client first. Or replace the whole object: pass the code a double(), or ' +
      'override() the export that holds it.',
  );
}

/** A prototype that the runner itself uses. */
export function builtInPrototype(label: string, { name }: RunnerWords): string {
  return paragraphs(
    `${label} belongs to a Node built-in, which ${name} shares, so Syringe never patches it.`,
    'Pass one instance as the target, or mock() the imported class to take over `new`.',
  );
}

/** A fake of the wrong kind. */
export function notAFake(label: string, isCallable: boolean, fake: unknown): string {
  const wanted = isCallable ? 'a function' : 'an object with functions of the same names';
  return `The fake for ${label} must be ${wanted}, but it is ${printValue(fake)}.`;
}

/** Data in a fake, where the target has a function. */
export function dataForFunction(label: string, path: Key[], value: unknown): string {
  return paragraphs(
    `The fake's "${path.map(String).join('.')}" must be a function, as it is in ${label}, but it is ${printValue(value)}.`,
    "To have it returned, write () => value. To put it in the function's place, use override(target, name, value).",
  );
}

/** A name in a fake that its target lacks. `problem` says so, with the names that the target has. */
export function unknownInFake(verb: string, isFunction: boolean, path: Key[], problem: string): string {
  const place = path.length > 1 ? `, at "${path.map(String).join('.')}"` : '';
  return paragraphs(
    `The fake has ${isFunction ? 'a function' : 'a value'} that its target lacks${place}. ${problem}`,
    verb === 'mock' && 'To add the name for this scope, pass { verify: false }.',
  );
}

/** A name to override that the target lacks. */
export function unknownToOverride(problem: string): string {
  const remedy = 'To add the name for this scope, write override(target, name, value, { verify: false }).';
  return paragraphs(problem, !problem.includes('verify: false') && remedy);
}

/** A getter, where a function was wanted. */
export function anAccessor(label: string, key: Key): string {
  return paragraphs(
    `"${String(key)}" of ${label} is not a function: it is a getter or a setter.`,
    `To give it a value, write override(target, '${String(key)}', value).`,
  );
}

/** A global that nothing can replace. */
export function fixedGlobal(key: Key): string {
  return paragraphs(
    `The global "${String(key)}" cannot be taken over: this environment does not let it be changed.`,
    `Take over its parts, as in override(${String(key)}, name, value) or intercept(${String(key)}, name, action).`,
  );
}

/** `mock` on all the globals. */
export function wholeGlobalObject({ name }: RunnerWords): string {
  return paragraphs(
    `mock(globalThis) would take over ${name}'s own globals.`,
    "Name the one you mean: intercept(globalThis, 'fetch', action).",
  );
}

/** `mock` on the `process` that the runner works with. */
export function wholeProcess({ name }: RunnerWords): string {
  return paragraphs(
    `mock(process) would take over ${name}'s own process.`,
    "Name the function that you mean: intercept(process, 'exit', action).",
  );
}

/** A module whose file is not known. */
export function unknownModule(key: Key): string {
  return paragraphs(
    `Syringe cannot tell which module "${String(key)}" belongs to.`,
    "Get the module with `import * as Name from '…'`, or with require() or import() of a literal path.",
  );
}

/** A target that a getter or a proxy has built for the verb alone. */
export function builtAtEachRead(verb: string, path: string): string {
  return paragraphs(
    `${verb}() cannot take over "${path}": each read of it builds a new object, so the code under test would get another.`,
    `Call mock() on the client that holds it first. After that, "${path}" is one object for this test.`,
  );
}
