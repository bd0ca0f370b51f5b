import type { TestRunner } from './vitest-types';

type Method = (...args: never[]) => unknown;

/** Hears of an event before the runner. A user's may have a method, a field or nothing, so this wraps what it has. */
export function on<Name extends keyof TestRunner>(
  runner: TestRunner,
  name: Name,
  listener: (...args: Parameters<Extract<TestRunner[Name], Method>>) => void,
): void {
  const own = runner[name] as Method | undefined;
  const wrapped = (...args: Parameters<typeof listener>): unknown => {
    listener(...args);
    return own?.apply(runner, args as never[]);
  };
  runner[name] = wrapped as TestRunner[Name];
}
