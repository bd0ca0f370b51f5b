import { runInstead, runOriginal, type Answer } from '../calls/answers';
import type { Action } from '../calls/queue';
import type { Spy } from '../calls/spy';
import { Refusal } from '../scopes/refusal';
import { isFn, isPlain, type Fn, type Holder } from '../values/basics';
import { isClass, isErrorClass } from '../values/kinds';
import { printValue } from '../values/print';
import { nameOf } from '../values/read';
import type { Realm } from '../values/realm';

const ACTIONS = ['returns', 'resolves', 'rejects', 'with', 'raises'];
const EXAMPLES =
  '{ returns: value }, { resolves: value }, { rejects: error }, { with: fn } or { raises: error }';

type Refuse = (problem: string) => Refusal;

/** Checks the action that a user wrote, and makes it ready to queue. */
export function readAction(realm: Realm, spy: Spy, written: unknown): Action {
  const refuse: Refuse = (problem) => new Refusal(`The action for ${spy.label} ${problem}`);
  if (isFn(written) && !isErrorClass(written)) return running(spy, written, refuse);
  if (!isPlain(written)) {
    throw refuse(
      `must be an object or a function, but it is ${printValue(written)}.\n\nWrite one of ${EXAMPLES}.`,
    );
  }
  const times = readTimes(written.times, refuse);
  const name = readName(written, refuse);
  const value = name && written[name];
  const fields = Object.keys(written).filter((key) => key !== name && key !== 'times');
  const raisesClass = name === 'raises' && (isErrorClass(value) || isClass(value));
  if (fields.length > 0 && !raisesClass) throw refuse(unknownKey(fields[0], name));
  if (name === undefined && times !== 0) throw refuse(`says nothing to do.\n\nWrite one of ${EXAMPLES}.`);

  let action: Action;
  if (raisesClass) {
    action = raisingNew(value as Fn, Object.fromEntries(fields.map((key) => [key, written[key]])));
  } else if (name === 'with') action = running(spy, value, refuse);
  else action = { answer: giving(realm, name, value), describe: () => `${name} ${printValue(value)}` };
  return { ...action, describe: times === 0 ? () => 'is forbidden' : action.describe, times };
}

function readTimes(times: unknown, refuse: Refuse): number | undefined {
  if (times === undefined || (Number.isInteger(times) && (times as number) >= 0)) {
    return times as number | undefined;
  }
  throw refuse(`has times: ${printValue(times)}, but that must be a whole number, 0 or more.`);
}

function readName(written: Holder, refuse: Refuse): string | undefined {
  const [first, second] = ACTIONS.filter((name) => Object.hasOwn(written, name));
  if (second === undefined) return first;
  throw refuse(
    `has both "${first}" and "${second}".\n\nGive exactly one. For two answers in turn, call intercept twice.`,
  );
}

function unknownKey(key: string, action: string | undefined): string {
  const hint =
    action === 'raises'
      ? 'Fields go with an error class: { raises: TypeError, message }.'
      : `Write one of ${EXAMPLES}, with "times" if you need it.`;
  return `has an unknown key, "${key}".\n\n${hint}`;
}

function giving(realm: Realm, name: string | undefined, value: unknown): Answer {
  switch (name) {
    case 'resolves':
      return () => new realm.Promise((resolve) => resolve(value));
    case 'rejects':
      return () => realm.Promise.reject(value);
    case 'raises':
      return () => {
        throw value;
      };
    default:
      return () => value;
  }
}

function running(spy: Spy, fn: unknown, refuse: Refuse): Action {
  if (!isFn(fn)) {
    throw refuse(
      `has "with: ${printValue(fn)}", which is not a function.\n\nTo return that value, write { returns: value }.`,
    );
  }
  if (fn.isOriginal !== true) {
    const describe = (): string => `runs ${nameOf(fn).replace(/^with$/, '') || 'a function'}`;
    return { answer: runInstead(fn), describe, implementation: fn };
  }
  if (spy.isStub) {
    throw refuse(
      'asks for the original, but a double has none, and nor has a module that was never loaded.\n\nGive it a function to run: { with: fn }.',
    );
  }
  return { answer: runOriginal, describe: () => 'runs the original' };
}

function raisingNew(errorClass: Fn, fields: Holder): Action {
  function answer(): never {
    const error: Holder = Reflect.construct(errorClass, 'message' in fields ? [fields.message] : []);
    for (const [key, value] of Object.entries(fields)) {
      // A class may word its own message, or have only a getter for a field.
      if (error[key] === value) continue;
      Object.defineProperty(error, key, {
        value,
        writable: true,
        configurable: true,
        enumerable: key !== 'message',
      });
    }
    throw error;
  }
  return { answer, describe: () => `raises ${nameOf(errorClass)}` };
}
