import { hasNoAnswer, type ActiveMocks } from '../calls/active-mocks';
import type { LogsByScope } from '../calls/call-logs';
import { interceptFacts, loggedCallFacts } from '../calls/facts';
import type { Mocks } from '../calls/mocks';
import type { Intercept } from '../calls/queue';
import type { SetUpCalls } from '../calls/set-up-calls';
import type { Spy } from '../calls/spy';
import { gaveNothingAtLoad } from '../messages/loading';
import { gaveNothing, mockedWithBarrel, notesOnFailure, readAsData } from '../messages/notes';
import type { Messenger } from '../scopes/messenger';
import type { Scope } from '../scopes/scope';
import type { ScopeLocal } from '../scopes/scope-local';
import type { ScopeTree } from '../scopes/scope-tree';
import type { Subjects } from '../sites/subjects';
import type { ExportSpies } from '../stand-ins/export-spies';
import { peek } from '../values/read';
import type { Checks } from './checks';
import type { MissedMocks } from './missed-mocks';

/** What it takes to find what may explain a failure. */
export interface NoteNeeds {
  tree: ScopeTree;
  messenger: Messenger;
  mocks: Mocks;
  logs: LogsByScope;
  setUpCalls: SetUpCalls;
  madeUpReads: ScopeLocal<Set<Spy>>;
  checks: Checks;
  missed: MissedMocks;
  active: ActiveMocks;
  spies: ExportSpies;
  subjects: Subjects;
  strict: boolean;
}

/** The notes on a test that has failed, if there are any. */
export function notesOn(needs: NoteNeeds, test: Scope, errors: unknown[]): Error[] {
  const { tree, messenger, mocks, strict } = needs;
  const logs = needs.logs.of(test);
  // A miss that threw has had its own message, with the intercepts of its function.
  const missThrew = (spy: Spy): boolean =>
    logs.logOf(spy).misses.length > 0 && (strict || !(spy.isStub || mocks.fallbackOf(test, spy)));
  const missed = logs
    .called()
    .flatMap((spy) => (missThrew(spy) ? [] : logs.logOf(spy).misses.map((call) => ({ spy, call }))));
  const candidates = missed.length > 0 ? mocks.interceptsOf(test, missed[0].spy) : [];
  const unmet = interceptsFor(mocks, test).filter((each) => isUnmet(test, each));
  const waiting = [...unmet, ...unusedIn(mocks, test)].filter(({ spy }) => !missThrew(spy));
  const notes = notesOnFailure({
    missed: missed.map(({ spy, call }) => loggedCallFacts(messenger, spy, logs.logOf(spy), call)),
    candidates: interceptFacts(messenger, test, candidates),
    waiting: interceptFacts(messenger, test, waiting),
    remarks: [
      ...needs.missed.notesOn(test),
      ...messenger.notesOn(test),
      ...onSubjects(needs, test),
      ...onMadeUpNames(needs, test),
      ...(errors.some(isUseOfUndefined) ? onUnanswered(needs, test) : []),
      ...onLoading(needs),
      ...messenger.notesOn(tree.file),
    ],
  });
  return notes ? [messenger.failure(notes, (waiting[0] ?? candidates[0])?.place)] : [];
}

/** The notes on a file that has failed to load, if there are any. */
export function notesOnLoading(needs: NoteNeeds): string | undefined {
  const remarks = [...onLoading(needs), ...needs.messenger.notesOn(needs.tree.file)];
  return notesOnFailure({ missed: [], candidates: [], waiting: [], remarks });
}

/** All the intercepts that apply to a scope's calls. */
export function interceptsFor(mocks: Mocks, scope: Scope): Intercept[] {
  return [...mocks.spiesOf(scope)].flatMap((spy) => mocks.interceptsOf(scope, spy));
}

/** Whether an intercept expects more calls than a scope has made. */
export function isUnmet(scope: Scope, intercept: Intercept): boolean {
  return intercept.times !== undefined && intercept.queue.answered(scope, intercept) < intercept.times;
}

/** The intercepts without `times` that a test has made and never used. */
export function unusedIn(mocks: Mocks, test: Scope): Intercept[] {
  return mocks
    .madeIn(test)
    .filter(
      (each) =>
        each.times === undefined && !each.queue.isReplaced(each) && each.queue.answered(test, each) === 0,
    );
}

function onLoading({ tree: { file }, messenger, logs, setUpCalls }: NoteNeeds): string[] {
  const calls = setUpCalls
    .unansweredAtLoad(file, logs.of(file))
    .map(({ spy, location }) => ({ label: spy.label, from: location && messenger.where(location) }));
  return calls.length > 0 ? [gaveNothingAtLoad(calls)] : [];
}

/** A function that the test has given an answer, or has checked, was meant to be mocked. */
function onSubjects({ subjects, spies, active, logs, checks }: NoteNeeds, test: Scope): string[] {
  return subjects
    .possibleIn(test)
    .flatMap((origin) => spies.lastAt(origin) ?? [])
    .filter((spy) => logs.of(test).hasCalls(spy))
    .filter((spy) => hasNoAnswer(active.of(test, spy)) && !checks.hasChecked(test, spy))
    .map(({ label }) => mockedWithBarrel(label));
}

/** Most mocks need no answer, so they are named only where an `undefined` has plainly done harm. */
function isUseOfUndefined(error: unknown): boolean {
  const [name, message] = ['name', 'message'].map((key) => peek(error, key));
  return name === 'TypeError' && typeof message === 'string' && /undefined|not iterable/.test(message);
}

function onUnanswered({ active, logs }: NoteNeeds, test: Scope): string[] {
  const ofTest = logs.of(test);
  const labels = ofTest
    .called()
    .filter((spy) => hasNoAnswer(active.of(test, spy)))
    .filter((spy) => spy.isAsync() || ofTest.logOf(spy).result(0) === undefined)
    .map(({ label }) => label);
  return labels.length > 0 ? [gaveNothing(labels)] : [];
}

/** A name that was only a step on the way to another, or that a verb was given, was not taken for data. */
function onMadeUpNames({ madeUpReads, mocks, logs, checks }: NoteNeeds, test: Scope): string[] {
  const spies = [...(madeUpReads.find(test) ?? [])];
  const isUsed = (spy: Spy): boolean =>
    logs.of(test).hasCalls(spy) ||
    mocks.covers(test, spy) ||
    checks.hasChecked(test, spy) ||
    spies.some(({ label }) => label.startsWith(`${spy.label}.`));
  const labels = spies.filter((spy) => !isUsed(spy)).map(({ label }) => label);
  return labels.length > 0 ? [readAsData(labels)] : [];
}
