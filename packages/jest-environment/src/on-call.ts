/** A test's body, or a hook. */
export type TestFunction = (this: unknown, ...args: unknown[]) => unknown;

/**
 * Gives `fn` with `before` run ahead of each call. Jest finds the same `length` and kind, and the stack gains no
 * frame, because `before` has returned by the time `fn` starts. If `before` gives a function, that one is called
 * once the result has settled.
 */
export function onCall(fn: TestFunction, before: () => (() => void) | undefined): TestFunction {
  return new Proxy<TestFunction>(fn, {
    // A proxy looks its trap up at each call, and with no trap it calls the target directly.
    get apply() {
      const settled = before();
      return (
        settled &&
        ((_: unknown, self: unknown, args: unknown[]) => observe(() => fn.apply(self, args), settled))
      );
    },
    // Some reporters read a test's source.
    get: (_, key) => (key === 'toString' ? () => String(fn) : Reflect.get(fn, key)),
  });
}

async function observe(run: () => unknown, settled: () => void): Promise<unknown> {
  try {
    return await run();
  } finally {
    settled();
  }
}
