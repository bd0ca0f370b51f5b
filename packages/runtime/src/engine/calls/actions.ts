import { printValue } from '../messages/print';
import { isBuiltInPart } from '../imports/built-ins';
import { methodNames } from '../targets/methods';
import type { Slot } from '../targets/slots';
import { isClass, isErrorClass, isFn, isHolder, isPlain, nameOf, type Fn, type Holder } from '../values';
import type { World } from '../world';
import type { Answer, Intercept } from './queue';

/** An action, checked and ready to queue. */
export type Action = Pick<Intercept, 'answer' | 'describe' | 'times'>;

const ACTIONS = ['returns', 'resolves', 'rejects', 'with', 'raises'];
const EXAMPLES =
  '{ returns: value }, { resolves: value }, { rejects: error }, { with: fn } or { raises: error }';

/** Runs the real function. */
export const runOriginal: Answer = (real, self, args, newTarget) =>
  newTarget ? Reflect.construct(real, args, newTarget) : Reflect.apply(real, self, args);

/** Runs `fn` in place of the real function, with `receiver` as `this` if one is given. */
export function runInstead(world: World, fn: Fn, receiver?: unknown): Answer {
  return (_real, self, args, newTarget) => {
    if (!newTarget) return Reflect.apply(fn, receiver ?? self, args);
    if (isClass(fn)) return Reflect.construct(fn, args);
    const instance = blankInstance(world, newTarget);
    const result = Reflect.apply(fn, instance, args);
    return isHolder(result) ? result : instance;
  };
}

/** Returns a value, as a promise if the function is `async`. */
export function giveBack(world: World, slot: Slot, value: unknown): unknown {
  return slot.isAsync() ? world.realm.Promise.resolve(value) : value;
}

/** What `new` gives when the real constructor is skipped. */
export function blankInstance(world: World, subject: Fn): object {
  const prototype: Holder = subject.prototype ?? world.realm.Object.prototype;
  const instance: Holder = Object.create(prototype);
  // The constructor would have made the fields, and a built-in's prototype is never patched.
  const fields = world.modules.fieldsOf(subject);
  const unpatched =
    isBuiltInPart(prototype) && !world.slots.isGlobalObject(prototype) ? methodNames(prototype) : [];
  for (const key of [...fields, ...unpatched]) {
    const describe = (): ReturnType<Slot['describe']> =>
      world.modules.signatureOfMethod(instance, key, undefined);
    const value = world.slots.stub(`${nameOf(subject)}.${String(key)}`, undefined, describe);
    Object.defineProperty(instance, key, { value, writable: true, configurable: true });
  }
  return instance;
}

/** Checks the action that a user wrote. */
export function readAction(world: World, slot: Slot, action: unknown): Action {
  const refuse = (problem: string): Error => world.misuse(`The action for ${slot.label} ${problem}`);
  if (!isPlain(action)) {
    const hint = isFn(action) ? 'To run that function, write { with: fn }.' : `Write one of ${EXAMPLES}.`;
    throw refuse(`must be an object, but it is ${printValue(action)}.\n\n${hint}`);
  }
  const { times, ...rest } = action;
  if (times !== undefined && !(Number.isInteger(times) && (times as number) >= 0)) {
    throw refuse(`has times: ${printValue(times)}, but that must be a whole number, 0 or more.`);
  }
  const given = ACTIONS.filter((name) => Object.hasOwn(rest, name));
  if (given.length > 1) {
    throw refuse(
      `has both "${given[0]}" and "${given[1]}".\n\nGive exactly one. For two answers in turn, call intercept twice.`,
    );
  }
  const [name] = given;
  const { [name]: value, ...fields } = rest;
  const raisesClass = name === 'raises' && (isErrorClass(value) || isClass(value));
  const [extra] = Object.keys(fields);
  if (extra !== undefined && !raisesClass) {
    const hint =
      name === 'raises'
        ? 'Fields go with an error class: { raises: TypeError, message }.'
        : `Write one of ${EXAMPLES}, with "times" if you need it.`;
    throw refuse(`has an unknown key, "${extra}".\n\n${hint}`);
  }
  if (name === undefined && times !== 0) throw refuse(`says nothing to do.\n\nWrite one of ${EXAMPLES}.`);
  if (name === 'with' && !isFn(value)) {
    throw refuse(
      `has "with: ${printValue(value)}", which is not a function.\n\nTo return that value, write { returns: value }.`,
    );
  }
  const isOriginal = name === 'with' && (value as Holder).isOriginal === true;
  if (isOriginal && slot.isStub) {
    throw refuse('asks for the original, but a double has none.\n\nGive it a function to run: { with: fn }.');
  }

  return {
    times: times as number | undefined,
    answer: isOriginal ? runOriginal : answerFor(world, name, value, raisesClass ? fields : undefined),
    describe: () => {
      if (name === undefined || times === 0) return 'is forbidden';
      if (name === 'with') {
        return isOriginal
          ? 'runs the original'
          : `runs ${nameOf(value).replace(/^with$/, '') || 'a function'}`;
      }
      return `${name} ${raisesClass ? nameOf(value) : printValue(value)}`;
    },
  };
}

function answerFor(world: World, name: string, value: unknown, errorFields: Holder | undefined): Answer {
  const { Promise } = world.realm;
  switch (name) {
    case 'resolves':
      return () => new Promise((resolve) => resolve(value));
    case 'rejects':
      return () => Promise.reject(value);
    case 'with':
      return runInstead(world, value as Fn);
    case 'raises':
      return () => {
        throw errorFields ? buildError(value as Fn, errorFields) : value;
      };
    default:
      return () => value;
  }
}

function buildError(errorClass: Fn, fields: Holder): unknown {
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
  return error;
}
