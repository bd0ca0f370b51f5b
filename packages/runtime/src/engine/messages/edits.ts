import { from, paragraphs } from './layout';

/** A test that runs beside others has changed a property that cannot be patched. */
export function sharedEdit(label: string, test: string, place?: string): string {
  return paragraphs(
    `The test "${test}" replaced ${label}${from(place).slice(1)}. That property cannot be redefined, so ` +
      'every test that runs meanwhile sees the replacement too.',
    'Make this test a plain test(), not a concurrent one.',
  );
}

/** Work that belongs to no running test reads a property that one of them has replaced. */
export function missedEdit(label: string, test: string, place?: string): string {
  return paragraphs(
    `Work that belongs to no running test used ${label}${from(place).slice(1)}. ` +
      `It did not get the replacement that the test "${test}" made.`,
    ADOPT_WORK,
  );
}

/** The remedy for work that is left over or shared. */
export const ADOPT_WORK =
  'If the work is left over from an earlier test, await or cancel it there. If it is shared, start it in ' +
  'beforeAll or with background(), and call allow() on it in a concurrent test.';
