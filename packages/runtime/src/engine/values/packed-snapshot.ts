import type { Holder, Key } from './basics';
import type { Snapshot } from './snapshot';

/** The layout of one object's state in a list. After its keys come its values. */
const enum Field {
  Object,
  KeyCount,
  ValueCount,
  Keys,
}

/** How many places of a list `pack` fills. */
export function packedLength(snapshot: Snapshot): number {
  let length = 0;
  for (const { keys, values } of snapshot) length += Field.Keys + keys.length + values.length;
  return length;
}

/** Writes a snapshot into a list. As objects and arrays of its own, it would take four times the memory. */
export function pack(snapshot: Snapshot, list: unknown[], start: number): void {
  let offset = start;
  for (const { object, keys, values } of snapshot) {
    list[offset + Field.Object] = object;
    list[offset + Field.KeyCount] = keys.length;
    list[offset + Field.ValueCount] = values.length;
    offset += Field.Keys;
    for (let index = 0; index < keys.length; index++) list[offset++] = keys[index];
    for (let index = 0; index < values.length; index++) list[offset++] = values[index];
  }
}

/** Reads the snapshot that `pack` wrote into a range of a list. */
export function unpack(list: unknown[], start: number, end: number): Snapshot {
  const snapshot: Snapshot = [];
  for (let offset = start; offset < end;) {
    const keysAt = offset + Field.Keys;
    const valuesAt = keysAt + (list[offset + Field.KeyCount] as number);
    const next = valuesAt + (list[offset + Field.ValueCount] as number);
    snapshot.push({
      object: list[offset + Field.Object] as Holder,
      keys: list.slice(keysAt, valuesAt) as Key[],
      values: list.slice(valuesAt, next),
    });
    offset = next;
  }
  return snapshot;
}
