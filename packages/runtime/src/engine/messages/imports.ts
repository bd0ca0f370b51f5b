import { paragraphs } from './layout';
import type { RunnerWords } from './runner-words';

const USE_BEFORE_LOAD =
  'To mock it from the start, move the set-up into beforeLoad(() => { … }) at the top level of the test file.';

/** `internalCalls` for code that the plugin never saw. */
export function noInternalCalls(label: string, { compileIt }: RunnerWords): string {
  return paragraphs(
    `{ internalCalls: true } cannot work on ${label}, because the plugin did not compile it.`,
    `Leave the option out, or ${compileIt}.`,
  );
}

/** No compiled module has registered. */
export function missingPlugin({ addPlugin }: RunnerWords): string {
  return paragraphs(
    "Syringe's Babel plugin did not compile this test, so imports cannot be taken over.",
    addPlugin,
  );
}

/** A mocked object's module was loaded a second time. */
export function reloadedTarget(label: string, { reloadedBy }: RunnerWords): string {
  return paragraphs(
    `${label} is mocked in this test, but its module was loaded again (by ${reloadedBy}), ` +
      'and this code has the new copy. A mocked function follows a reload; the methods of an object or class do not.',
    'Require the module after the reset, and mock that copy.',
  );
}

/** When a reference was taken: while loading, in a hook around the current test, or by the body of some test. */
export type Moment = 'load' | 'hook' | 'test';

/** A reference that compiled code took before the mock was made. */
export function keptReference(place: string, label: string, moment: Moment): string {
  const when = {
    load: 'while it loaded',
    hook: 'in a hook, before the mock was made',
    test: 'before the mock was made',
  };
  return paragraphs(
    `${place} kept a reference to ${label} ${when[moment]}, so calls through that reference run the ` +
      'real code and not the mock.',
    // Nobody can put a marker in an installed package.
    place.includes('node_modules/')
      ? USE_BEFORE_LOAD
      : `${moment === 'load' ? 'Mark' : 'Mock it before that code runs, or mark'} the import in that file, with this comment on the line above it:\n\n  // @inject`,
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
export function notImportedBy(file: string, specifiers: string[], label: string): string {
  return paragraphs(
    `rewire() cannot replace ${label}: ${file} does not import it.`,
    specifiers.length > 0
      ? `It uses imports from: ${specifiers.join(', ')}.`
      : 'It uses no imports of its own.',
    'To replace something further down, use withDeps() or mock().',
  );
}

/** `rewire` was asked to replace something that its subject used while it loaded. */
export function usedAtLoad(place: string, label: string): string {
  return paragraphs(
    `rewire() cannot replace ${label}: ${place} uses it while loading, and nothing reloads.`,
    'Use the import inside a function, or mark it with `// @inject` and use withDeps() or mock().',
  );
}

/** A module's call of its own function, which a test has mocked. */
export function internalCall(place: string, label: string): string {
  return paragraphs(
    `${place} called ${label} from inside its own module, so the real function ran and not the mock.`,
    'To catch such calls, write mock(target, { internalCalls: true }), with noAutoMock: true if the rest should stay ' +
      'real. If this one is meant to be real, say so with { internalCalls: false }.',
  );
}

/** A function that ran while modules loaded, and never after it was mocked. */
export function calledAtLoad(place: string, label: string, isOwn: boolean): string {
  return paragraphs(
    `${place} called ${label} while it loaded, before the mock was made, so the real function ran.`,
    isOwn
      ? 'A module runs its own functions as it loads. Replace what came of the call with override(), or keep the ' +
          'module from loading with mock(Module, { load: false }).'
      : USE_BEFORE_LOAD,
  );
}

/** A value that was used while modules loaded, and never after it was replaced. */
export function usedBeforeReplaced(place: string, label: string): string {
  return paragraphs(
    `${place} used ${label} while it loaded, before it was replaced, so that code has the real one.`,
    USE_BEFORE_LOAD,
  );
}

/** A value that a failing test replaced, and that nothing read. */
export function neverRead(label: string): string {
  return paragraphs(
    `${label} was replaced, but nothing read it after that. A module that read it while it loaded has the real value.`,
    USE_BEFORE_LOAD,
  );
}

/** Code without a shim that imports a mocked function. */
export function uncompiledImporter(
  place: string,
  label: string,
  { compileIt, reachIt }: RunnerWords,
): string {
  return paragraphs(
    `${place} imports ${label}, but the plugin did not compile that file, so its calls run the real function and not the mock.`,
    `${compileIt.replace(/^./, (first) => first.toUpperCase())}${reachIt ? `, or ${reachIt}` : ''}.`,
  );
}
