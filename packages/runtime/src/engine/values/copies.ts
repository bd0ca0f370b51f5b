import { types } from 'node:util';
import { isHolder, isPlain, isSameList, type Holder } from './basics';
import { obtain } from './obtain';
import { GETTER, isPlainArray, stateOf, takeStates, type State } from './states';

const sources = new WeakMap<object, object>();

/** Whether `copy` shows an instance, a map, a set or a date as it once was. */
export function isEarlierStateOf(copy: unknown, instance: unknown): boolean {
  return isHolder(instance) && sources.get(copy as object) === instance;
}

/** Arguments as their states remember them: the very objects, and a copy of each that has changed since. */
export function asTheyWere(args: unknown[], states: State[]): unknown[] {
  const changed = states.filter(hasChanged);
  return changed.length > 0 ? copyStates(args, withHolders(changed, states)) : args;
}

/** Arguments with their plain objects and arrays copied, so that no later change shows in them. */
export function copyLiterals(args: unknown[]): unknown[] {
  const states = takeStates(args, 0);
  return states ? copyStates(args, states) : args;
}

function hasChanged({ object, keys, values }: State): boolean {
  const now = stateOf(object);
  return !isSameList(now.keys, keys) || !isSameList(now.values, values);
}

/** An object that holds a changed one has changed too. */
function withHolders(changed: State[], states: State[]): State[] {
  const holders = new Map<unknown, State[]>();
  for (const state of states) {
    for (const value of state.values) if (isHolder(value)) obtain(holders, value, () => []).push(state);
  }
  const all = new Set(changed);
  for (const { object } of all) for (const holder of holders.get(object) ?? []) all.add(holder);
  return [...all];
}

function copyStates(args: unknown[], states: State[]): unknown[] {
  const copies = new Map<unknown, Holder>(states.map((state) => [state.object, emptyCopy(state)]));
  const copied = (value: unknown): unknown => copies.get(value) ?? value;
  for (const state of states) fill(copies.get(state.object)!, state, state.values.map(copied));
  return args.map(copied);
}

function emptyCopy({ object, values }: State): Holder {
  const prototype: object | null = Object.getPrototypeOf(object);
  if (isPlain(object as unknown)) return Object.create(prototype);
  let copy: object = {};
  if (Array.isArray(object)) copy = new Array(values.at(-1) as number);
  else if (types.isDate(object)) copy = new Date(values.at(-1) as number);
  else if (types.isMap(object)) copy = new Map();
  else if (types.isSet(object)) copy = new Set();
  if (!isPlainArray(object)) sources.set(copy, object);
  return Object.setPrototypeOf(copy, prototype);
}

function fill(copy: Holder, { object, keys }: State, values: unknown[]): void {
  // What equality ignores was not remembered, so it is copied as it is now.
  for (const key of Reflect.ownKeys(object)) {
    const descriptor = Object.getOwnPropertyDescriptor(object, key)!;
    if (!descriptor.enumerable && !Object.hasOwn(copy, key)) Object.defineProperty(copy, key, descriptor);
  }
  keys.forEach((key, index) => {
    if (Object.hasOwn(copy, key)) return;
    const getter = values[index] === GETTER && Object.getOwnPropertyDescriptor(object, key);
    Object.defineProperty(
      copy,
      key,
      getter || { value: values[index], writable: true, enumerable: true, configurable: true },
    );
  });

  const contents = values.slice(keys.length);
  if (types.isSet(copy)) for (const value of contents) Set.prototype.add.call(copy, value);
  if (!types.isMap(copy)) return;
  for (let index = 0; index < contents.length; index += 2) {
    Map.prototype.set.call(copy, contents[index], contents[index + 1]);
  }
}
