import type { Holder, Key } from './basics';
import type { State } from './states';

/** The layout of one object's state in a list. After its keys come its values. */
const enum Field {
  Object,
  KeyCount,
  ValueCount,
  Keys,
}

/** How many places of a list `pack` fills. */
export function packedLength(states: State[]): number {
  let length = 0;
  for (const { keys, values } of states) length += Field.Keys + keys.length + values.length;
  return length;
}

/** Writes states into a list. As objects and arrays of their own, they would take four times the memory. */
export function pack(states: State[], list: unknown[], start: number): void {
  let offset = start;
  for (const { object, keys, values } of states) {
    list[offset + Field.Object] = object;
    list[offset + Field.KeyCount] = keys.length;
    list[offset + Field.ValueCount] = values.length;
    offset += Field.Keys;
    for (let index = 0; index < keys.length; index++) list[offset++] = keys[index];
    for (let index = 0; index < values.length; index++) list[offset++] = values[index];
  }
}

/** Reads the states that `pack` wrote into a range of a list. */
export function unpack(list: unknown[], start: number, end: number): State[] {
  const states: State[] = [];
  for (let offset = start; offset < end;) {
    const keysAt = offset + Field.Keys;
    const valuesAt = keysAt + (list[offset + Field.KeyCount] as number);
    const next = valuesAt + (list[offset + Field.ValueCount] as number);
    states.push({
      object: list[offset + Field.Object] as Holder,
      keys: list.slice(keysAt, valuesAt) as Key[],
      values: list.slice(valuesAt, next),
    });
    offset = next;
  }
  return states;
}
