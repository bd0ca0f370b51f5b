import { EventEmitter } from 'node:events';
import { types } from 'node:util';
import { isArray, isNamespace, isPlain, isProxy, type Holder, type Key } from './basics';
import { isPatch, realOf, stubs } from './identity';
import { isData, isMatcher } from './kinds';
import { peek, read } from './read';

/** How many properties and elements of one call's arguments are remembered. The rest is kept by reference. */
export const MAX_COPIED_VALUES = 10_000;
/** How many levels of one call's arguments are remembered. */
export const MAX_COPIED_DEPTH = 50;
/** How many instances deep: an order and its items, but not all that those lead to. */
const MAX_INSTANCES = 2;

/** Stands for a property that has a getter, which must not run. */
export const GETTER = Symbol('getter');

/** One object as it was at one moment, without the objects inside it. */
export interface State {
  object: Holder;
  keys: Key[];
  /** The value under each key, and then what `contentsOf` gives. */
  values: unknown[];
}

/**
 * Remembers what arguments hold, if any is an object. No getter or proxy trap runs, and nothing is copied until it turns
 * out to have changed.
 */
export function takeStates(args: unknown[], maxInstances = MAX_INSTANCES): State[] | undefined {
  let taker: Taker | undefined;
  for (let index = 0; index < args.length; index++) {
    const value = args[index];
    if (typeof value === 'object' && value !== null) {
      (taker ??= new Taker()).visit(value as Holder, 1, maxInstances);
    }
  }
  return taker?.states;
}

class Taker {
  states?: State[];
  private budget = MAX_COPIED_VALUES;
  // Most calls have one flat object, which needs no table.
  private seen?: Set<object>;

  visit(object: Holder, depth: number, instancesLeft: number): void {
    if (depth > MAX_COPIED_DEPTH || isProxy(object) || this.hasSeen(object)) return;
    const isLiteral = isPlain(object) || isPlainArray(object);
    if (isLiteral ? !holdsData(object) : instancesLeft === 0 || !isRecord(object)) return;
    const state = sizeOf(object) > this.budget ? undefined : stateOf(object);
    if (!state || state.values.length > this.budget + 1) return;

    this.budget -= state.values.length;
    if (this.states) this.states.push(state);
    else this.states = [state];
    this.seen?.add(object);
    const { values } = state;
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      if (typeof value !== 'object' || value === null) continue;
      this.visit(value as Holder, depth + 1, isLiteral ? instancesLeft : instancesLeft - 1);
    }
  }

  private hasSeen(object: object): boolean {
    return this.states !== undefined && (this.seen ??= new Set([this.states[0].object])).has(object);
  }
}

/** One object as it is now. */
export function stateOf(object: Holder): State {
  const keys: Key[] = Object.keys(object);
  const symbols = Object.getOwnPropertySymbols(object);
  if (symbols.length > 0) keys.push(...symbols);
  const values = new Array(keys.length);
  for (let index = 0; index < keys.length; index++) values[index] = valueOf(object, keys[index]);
  return { object, keys, values: isPlain(object) ? values : values.concat(contentsOf(object)) };
}

const lookUpGetter = (Object.prototype as { __lookupGetter__(key: Key): unknown }).__lookupGetter__;

function valueOf(object: Holder, key: Key): unknown {
  if (lookUpGetter.call(object, key) === undefined) return object[key];
  return isPatch(Object.getOwnPropertyDescriptor(object, key)) ? realOf(read(object, key)) : GETTER;
}

/** What an object holds outside its properties. */
function contentsOf(object: object): unknown[] {
  if (Array.isArray(object)) return [object.length];
  if (types.isDate(object)) return [Date.prototype.getTime.call(object)];
  if (types.isSet(object)) return [...Set.prototype.values.call(object)];
  return types.isMap(object) ? [...Map.prototype.entries.call(object)].flat() : [];
}

function sizeOf(object: object): number {
  if (Array.isArray(object)) return object.length;
  if (isPlain(object)) return 0;
  if (types.isMap(object)) return Reflect.get(Map.prototype, 'size', object);
  return types.isSet(object) ? Reflect.get(Set.prototype, 'size', object) : 0;
}

/** Whether a value is an array, and not an instance of a subclass of `Array`. */
export function isPlainArray(value: object): boolean {
  return Array.isArray(value) && isArray(Object.getPrototypeOf(value));
}

/** A plain object may be a matcher or a double, neither of which is data. */
function holdsData(literal: object): boolean {
  return !Object.hasOwn(literal, 'asymmetricMatch') && !stubs.has(literal);
}

/** Whether copying an instance's fields captures its state. That is not so for a socket, a DOM element or an error. */
function isRecord(instance: Holder): boolean {
  if (types.isMap(instance) || types.isSet(instance) || types.isDate(instance) || isArray(instance)) {
    return true;
  }
  if (isData(instance) || isMatcher(instance) || stubs.has(instance)) return false;
  if (isNamespace(instance) || peek(instance, 'addEventListener') !== undefined) {
    return false;
  }
  return !(instance instanceof EventEmitter);
}
