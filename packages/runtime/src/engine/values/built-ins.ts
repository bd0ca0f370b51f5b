import { builtinModules } from 'node:module';
import { isHolder, type Holder } from './basics';
import { peek } from './read';

const names = new WeakMap<object, string>();
const parts = new WeakSet<object>();
// `process` is a global too, which no import need lead to. So it is patched like any other.
const waiting = new Set(builtinModules.filter((name) => name !== 'process'));
let loadedCount = 0;

/** Learns of the built-ins that have loaded. Loading the rest would be slow, and print deprecation warnings. */
function refresh(): void {
  const loaded = (process as unknown as { moduleLoadList: string[] }).moduleLoadList;
  while (loadedCount < loaded.length) {
    // `fs.promises` is `fs/promises`, but loads only the internal module behind that name.
    const name = loaded[loadedCount++].replace(/^NativeModule (?:internal\/(?=\w+\/promises$))?/, '');
    if (!waiting.delete(name)) continue;
    const exports: Holder = require(`node:${name}`);
    // `path/posix` is `path`.
    if (!names.has(exports) || name.length < names.get(exports)!.length) names.set(exports, `node:${name}`);
    for (const part of [exports, ...Object.keys(exports).map((key) => peek(exports, key))]) {
      if (isHolder(part)) noteBuiltInPart(part);
    }
  }
}

/** The name of the built-in module that a value is, as in `node:fs`. */
export function builtInName(value: unknown): string | undefined {
  refresh();
  return names.get(value as object);
}

/** Notes an export of a built-in module. Those behind a getter are found only when something reads them. */
export function noteBuiltInPart(value: Holder): void {
  parts.add(value);
  const prototype = peek(value, 'prototype');
  if (isHolder(prototype)) parts.add(prototype);
}

/** Whether an object is, or is exported by, a built-in module. The runner uses these, so they are never patched. */
export function isBuiltInPart(value: object): boolean {
  refresh();
  return parts.has(value);
}
