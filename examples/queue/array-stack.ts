import type { StackApi } from './stack';

/** Keeps the top at the end of an array. */
export const arrayStack: StackApi<readonly number[]> = {
  empty: () => [],
  push: (stack, item) => [...stack, item],
  pop: (stack) => (stack.length === 0 ? undefined : [stack[stack.length - 1], stack.slice(0, -1)]),
};
