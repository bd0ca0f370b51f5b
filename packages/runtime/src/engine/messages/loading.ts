import { from, list, paragraphs, times } from './layout';
import type { RunnerWords } from './runner-words';

const WHERE = 'Write it as a top-level statement of the test file or of a setup file';

/** A `beforeLoad` or `load: false` that the plugin has not moved above the imports. */
export function notHoisted(what: string): string {
  return paragraphs(
    `${what} must run before the imports, but Syringe's plugin did not see it here.`,
    `${WHERE}, with the verb imported straight from 'syringe' and any options as a literal. If it is one, check ` +
      'that the plugin compiles this file.',
  );
}

/** A `beforeLoad` or `load: false` in a module that a test imports. */
export function notInEntry(what: string, file: string): string {
  return paragraphs(
    `${what} is in ${file}, which is neither the test file nor a setup file, so other modules may have loaded already.`,
    `${WHERE}. To share the set-up, export a function or a fake from ${file}, and use it there.`,
  );
}

/** The argument of `beforeLoad` is no function. */
export function notASetUp(given: string): string {
  return paragraphs(`beforeLoad() takes a function, but it got ${given}.`, 'Write beforeLoad(() => { … }).');
}

/** The callback of `beforeLoad` gave a promise. */
export function asyncSetUp(): string {
  return paragraphs(
    'The callback of beforeLoad() cannot be async, or return a promise: the imports do not wait for it.',
    'Move what has to wait to a beforeAll. To hand a promise on, return it inside an object.',
  );
}

/** A function in a set-up ran before a variable that it uses was ready. */
export function calledTooEarly(name: string): string {
  return paragraphs(
    `"${name}" is used before it has a value: this function was called while the imports were loading.`,
    `Make it in a beforeLoad above: const ${name} = beforeLoad(() => …).`,
  );
}

/** The module to keep from loading does not exist. */
export function unresolved(specifier: string, importer: string, { withAlias }: RunnerWords): string {
  return paragraphs(
    `Cannot find the module '${specifier}' from ${importer}. A module must exist, even with load: false.`,
    `Fix the path, or install the package. For one that only a bundler provides, map it to an empty file ${withAlias}.`,
  );
}

/** An option that needs the real module. */
export function needsRealModule(option: string): string {
  return paragraphs(
    `"${option}" needs the real module, which load: false never runs.`,
    'Remove one of the two.',
  );
}

/** A namespace's fake that has no exports. */
export function notAModuleFake(label: string, given: string): string {
  return paragraphs(
    `The fake of ${label} must be another object, with its exports, but it is ${given}.`,
    'For its default export, write { with: { default: value } }.',
  );
}

/** A module that ran before it was kept from loading. */
export function alreadyLoaded(file: string, place: string | undefined): string {
  return paragraphs(
    `${file} had already loaded before load: false at ${place}, so the code that imported it then keeps the real one.`,
    'Move the mock to the setup file that loads it.',
  );
}

/** An export that was handed out before its fake came. */
export function readBeforeFake(label: string, place: string | undefined): string {
  return paragraphs(
    `${label} was read before its fake was given at ${place}, so code may have kept the earlier value.`,
    'Make that mock a statement of its own, above each beforeLoad, mock or setup file that loads such code.',
  );
}

const GIVE_VALUE =
  'Give it a value: in the fake, as in mock(Module, { load: false, with: { NAME: value } }), or for one test ' +
  'with override().';

/** A stub of an unloaded module that is used as a string, a number, a list or a condition. */
export function usedAsData(label: string, file: string): string {
  return paragraphs(
    `${label} is used as data, but ${file} was never loaded, so it is only a stub.`,
    GIVE_VALUE,
  );
}

/** The data of an unloaded module, which a failing test has stored, passed on or called a method of. */
export function dataWasStub(place: string, label: string): string {
  return paragraphs(
    `${place} used ${label}. That is data of a module that was never loaded, so it is only a stub.`,
    GIVE_VALUE,
  );
}

/** A call through a name that a nested fake lacks, where the source does not tell that it is a function. */
export function leftOutOfFake(place: string, name: string): string {
  return paragraphs(
    `${place} made a call through "${name}", which is undefined: the fake leaves it out, and the module was never loaded.`,
    `Add "${name}" to the fake. Or leave its whole object out, which makes each name in that a stub.`,
  );
}

/** Calls that got no answer while a module loaded. */
export function gaveNothingAtLoad(calls: { label: string; from?: string }[]): string {
  return paragraphs(
    'While a module loaded, these stubs had no answer, so they gave undefined:\n' +
      list(calls, 5, ({ label, from: place }) => `${label}${from(place)}`),
    'If the module needs a result, as of a factory or a decorator, give it before the imports. Put the function in the ' +
      'fake, as in mock(Module, { load: false, with: { name: () => result } }), or write ' +
      'beforeLoad(() => intercept(Module, name, { returns: result })).',
    'If the fake has it already, move that mock above the set-ups that load this module.',
  );
}

/** `inSetUp()` on a function whose calls in set-up are not known. */
export function notRecordedInSetUp(label: string): string {
  return paragraphs(
    `${label} was not recorded from the start of set-up, so finding no call there would prove nothing.`,
    'Mock or intercept it inside beforeLoad(), and do not mock or clear it again outside the tests.',
  );
}

/** What a failed check adds if it would have held for the calls made in set-up. */
export function calledInSetUp(count: number): string {
  return `It was called ${times(count)} in set-up, before this test. To count those calls, write wasCalled(…).inSetUp().`;
}
