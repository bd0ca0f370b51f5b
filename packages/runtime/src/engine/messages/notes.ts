import type { CallFacts, InterceptFacts, LogFacts } from './facts';
import { bounded, indent, list, paragraphs } from './layout';
import { describeCall, listCalls, listIntercepts, nearestIntercept } from './lists';

/** What may explain why a test failed. */
interface NoteFacts {
  /** The calls that matched no intercept and got `undefined`. */
  missed: CallFacts[];
  /** The intercepts of the first of those. */
  candidates: InterceptFacts[];
  waiting: InterceptFacts[];
  remarks: string[];
}

/** The notes on a failure, if there are any. */
export function notesOnFailure({ missed, candidates, waiting, remarks }: NoteFacts): string | undefined {
  const notes = paragraphs(
    missed.length > 0 &&
      `These calls matched no intercept, so they returned undefined:\n${list(missed, 5, describeCall)}`,
    missed.length > 0 && nearestIntercept(candidates, missed[0]),
    waiting.length > 0 && `These intercepts were still waiting for calls:\n${listIntercepts(waiting)}`,
    ...[...new Set(remarks)].slice(0, 5),
  );
  return notes ? `Syringe's notes on this failure:\n\n${notes}` : undefined;
}

/** The message of an error that did not reach the test by itself. */
export function swallowed(message: string): string {
  return paragraphs(message, 'The code under test caught this error. It fails the test all the same.');
}

/** What `explain` gives. `where` names the scope, and `target` what was asked about. */
export function explanation(
  where: string,
  target: string | undefined,
  functions: { log: LogFacts; intercepts: InterceptFacts[] }[],
): string {
  if (functions.length === 0) return `Nothing${target ? ` of ${target}` : ''} is mocked in ${where}.`;
  const idle = functions.filter(({ log, intercepts }) => log.total + intercepts.length === 0);
  const sections = functions
    .filter((each) => !idle.includes(each))
    .map(({ log, intercepts }) => {
      const parts = [
        intercepts.length > 0 ? `Intercepts:\n${listIntercepts(intercepts)}` : 'No intercepts.',
        log.total > 0 ? `Calls:\n${listCalls(log)}` : 'No calls.',
      ];
      return `${log.label}\n${indent(parts.join('\n'))}`;
    });
  const names = idle.map(({ log }) => log.label).join(', ');
  return bounded(
    paragraphs(`In ${where}:`, ...sections, names && `Mocked, with no intercepts and no calls: ${names}`),
  );
}

/** The mocks that a test called with no answer, before it failed on an `undefined`. */
export function gaveNothing(labels: string[]): string {
  return paragraphs(
    `These are mocked and have no answer, so they gave undefined:\n${list(labels, 5, String)}`,
    'Give one an answer with intercept(fn, { returns: value }), or with resolves if its result is awaited.',
  );
}

/** Names of an open double that a failing test read and never called. */
export function readAsData(labels: string[]): string {
  return paragraphs(
    `These were read and never called. If one is meant to be data, it is a stub, which is truthy:\n${list(labels, 5, String)}`,
    'Give it a value with override(double, name, value), or use partial({ name: value }) in place of the double.',
  );
}

/** A function that may be the test's subject, and that gave `undefined` as a part of a barrel. */
export function mockedWithBarrel(label: string): string {
  return paragraphs(
    `${label} was mocked along with a barrel that re-exports it, so it gave undefined.`,
    `If it is the test's subject, call or render it in the test file. To hand it to other code, pass (...args) => ${label}(...args).`,
  );
}

/** The warnings of a file that may have none. */
export function failedOnWarnings(warnings: string[]): string {
  return paragraphs(
    'failOnWarnings is set, and this file drew warnings. Follow the remedy of each, or put a part of its text in ' +
      'the ignoreWarnings option.',
    ...warnings,
  );
}
