import { types } from 'node:util';
import { isPlain, type Fn } from '../values/basics';
import { isThenable } from '../values/kinds';
import type { Realm } from '../values/realm';

/**
 * `promisify(execFile)` gives a ready-made function that would go straight to the real one. This takes its place:
 * `call` is the mock, and is told what to run if the original is asked for.
 */
export function callPromisified(
  realm: Realm,
  name: string,
  readyMade: () => unknown,
  call: (original: Fn, callback: Fn) => unknown,
): unknown {
  let settle: { resolve(value: unknown): void; reject(error: unknown): void };
  const promise = new realm.Promise((resolve, reject) => (settle = { resolve, reject }));
  const isExec = /\bexec(?:File)?$/.test(name);
  let ofOriginal: unknown;

  function callback(error: unknown, stdout: unknown, stderr: unknown): void {
    if (error) {
      settle.reject(
        isExec && types.isNativeError(error) && stdout !== undefined
          ? Object.assign(error, { stdout, stderr })
          : error,
      );
    } else {
      settle.resolve(
        isExec && !isPlain(stdout) ? Object.assign(new realm.Object(), { stdout, stderr }) : stdout,
      );
    }
  }

  try {
    const result = call(() => (ofOriginal = readyMade()), callback);
    // The ready-made promise has more to it, such as `child`.
    if (ofOriginal !== undefined) return ofOriginal;
    if (isThenable(result)) settle!.resolve(result);
    else if (isExec) Object.assign(promise, { child: result });
  } catch (error) {
    settle!.reject(error);
  }
  return promise;
}
