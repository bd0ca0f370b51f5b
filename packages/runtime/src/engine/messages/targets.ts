import path from 'node:path';
import { types } from 'node:util';
import type { CompiledModule, Site } from '../imports/compiled-module';
import type { Moment } from '../imports/sightings';
import { nameOf, type Fn, type Key } from '../values';
import type { World } from '../world';
import { paragraphs } from './layout';
import { suggest } from './nearest';
import { printValue } from './print';

const capitalised = (label: string): string => label.replace(/^the /, 'The ');

/** A verb's first argument is no target. */
export function notATarget(verb: string, given: unknown): string {
  let advice = 'Pass a module (`import * as Mailer from …`), an imported function, a class or an object.';
  if (typeof given === 'string') {
    advice = `A target is a value, never a path. Write \`import * as Name from ${printValue(given).replaceAll('"', "'")}\` and pass Name.`;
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
    `Write ${verb}(target, '${names[0] ?? 'name'}', …). ${suggest('\0'.repeat(30), names)}`,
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
    global: 'Check the spelling. If this environment lacks that global, define it in a setup file first.',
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
    'Replace the whole object: pass the code a double(), or override() the export that holds it.',
  );
}

/** A prototype that Jest itself uses. */
export function builtInPrototype(label: string): string {
  return paragraphs(
    `${label} belongs to a Node built-in, which Jest shares, so Syringe never patches it.`,
    'Pass one instance as the target, or mock() the imported class to take over `new`.',
  );
}

/** `internalCalls` for code that the plugin never saw. */
export function noInternalCalls(label: string): string {
  return paragraphs(
    `{ internalCalls: true } cannot work on ${label}, because the plugin did not compile it.`,
    'Leave the option out, or have Jest compile the module (see transformIgnorePatterns).',
  );
}

/** No compiled module has registered. */
export function missingPlugin(): string {
  return paragraphs(
    "Syringe's Babel plugin did not compile this test, so imports cannot be taken over.",
    "Add this line to your Babel configuration:\n\n  plugins: ['syringe/babel'],",
    "If it is there, check that babel-jest compiles the file (not ts-jest or swc), and that Babel's env is " +
      '"test" or the plugin has { strategy: \'mock\' }.',
  );
}

/** A mocked object's module was loaded a second time. */
export function reloadedTarget(label: string): string {
  return paragraphs(
    `${label} is mocked in this test, but its module was loaded again (by jest.resetModules or jest.isolateModules), ` +
      'and this code has the new copy. A mocked function follows a reload; the methods of an object or class do not.',
    'Require the module after the reset, and mock that copy.',
  );
}

/** A reference that compiled code took before the mock was made. */
export function keptReference(world: World, site: Site, label: string, moment: Moment): string {
  const when = {
    load: 'while it loaded',
    hook: 'in a hook, before the mock was made',
    test: 'before the mock was made',
  };
  return paragraphs(
    `${site.describe(world.host.root)} kept a reference to ${label} ${when[moment]}, so calls through that reference run the ` +
      'real code and not the mock.',
    `${moment === 'load' ? 'Mark' : 'Mock it before that code runs, or mark'} the import in that file, with this comment on the line above it:\n\n  // @inject`,
  );
}

/** A mock that no marked import leads to. */
export function unmarkedImport(label: string): string {
  return paragraphs(
    `The plugin has { imports: 'marked' }, and no loaded module has a marked import of ${label}, so the code ` +
      'under test will not see this mock.',
    'Put `// @inject` above the import, or name it in the "inject" option.',
  );
}

/** `rewire` was asked to replace something that its subject does not use. */
export function notImportedBy(world: World, module: CompiledModule, label: string): string {
  const specifiers = new Set(module.importSites().flatMap(({ binding }) => binding.from ?? []));
  return paragraphs(
    `rewire() cannot replace ${label}: ${path.relative(world.host.root, module.file)} does not import it.`,
    specifiers.size > 0
      ? `It uses imports from: ${[...specifiers].join(', ')}.`
      : 'It uses no imports of its own.',
    'To replace something further down, use withDeps() or mock().',
  );
}

/** `rewire` was asked to replace something that its subject is done with. */
export function usedAtLoad(world: World, site: Site, label: string): string {
  return paragraphs(
    `rewire() cannot replace ${label}: ${site.describe(world.host.root)} uses it while loading, and nothing reloads.`,
    'Use the import inside a function, or mark it with `// @inject` and use withDeps() or mock().',
  );
}
