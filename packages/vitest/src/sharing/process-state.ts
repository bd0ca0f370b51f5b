import type { EventEmitter } from 'node:events';
import Module from 'node:module';
import { isMainThread } from 'node:worker_threads';
import type { Baseline, Store } from './baseline';
import { isProjectFile } from './packages';
import { membersOf, textsOf } from './stores';

type Listener = (...args: unknown[]) => void;

/** Watches the environment, the folder, the umask, the listeners, and the project's files that `require()` has loaded. */
export function watchProcess(baseline: Baseline): void {
  const { env } = process;
  baseline.add(
    textsOf(
      () => Object.keys(env),
      (name) => env[name],
      (name, text) => (env[name] = text),
      (name) => delete env[name],
    ),
  );
  const { cwd, chdir, umask } = process;
  baseline.add({ keys: () => ['cwd'], get: () => cwd(), set: (_, folder) => chdir(folder!) });
  // A thread cannot set it, and a read clears it for a moment in all the other threads.
  if (isMainThread) {
    baseline.add({ keys: () => ['umask'], get: () => umask(), set: (_, mask) => umask(mask!) });
  }
  baseline.add({
    keys: () => ['code'],
    get: () => process.exitCode,
    set: (_, code) => (process.exitCode = code),
  });
  for (const emitter of [process, process.stdin, process.stdout, process.stderr]) {
    baseline.add(listenersOf(emitter));
  }

  const { cache } = require;
  // A test may have put an imitation of a package there.
  const isOfTest = (file: string): boolean => isProjectFile(file) || !(cache[file] instanceof Module);
  baseline.add(
    membersOf(
      () => Object.keys(cache).filter(isOfTest),
      () => true,
      () => {},
      (file) => delete cache[file],
    ),
  );
}

function listenersOf(emitter: EventEmitter): Store<string | symbol, Listener[]> {
  const { eventNames, rawListeners, removeAllListeners, on } = emitter;
  return {
    keys: () => eventNames.call(emitter),
    get: (event) => rawListeners.call(emitter, event) as Listener[],
    set(event, listeners = []) {
      removeAllListeners.call(emitter, event);
      for (const listener of listeners) on.call(emitter, event, listener);
    },
    same: (one, other) => one.length === other.length && one.every((each, index) => each === other[index]),
  };
}

/** Takes the errors that nothing catches, until the listeners are restored. Vitest reports none that have a taker. */
export function swallowErrors(): void {
  process.on('uncaughtException', () => {}).on('unhandledRejection', () => {});
}
