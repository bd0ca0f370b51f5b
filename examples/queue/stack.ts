import { behaviour } from 'syringe/wiring';

/** A persistent stack of numbers, held in a representation `S` that only the implementation knows. */
export interface StackApi<S = unknown> {
  empty(): S;
  push(stack: S, item: number): S;
  /** The top item and the stack below it, or `undefined` if the stack is empty. */
  pop(stack: S): [top: number, below: S] | undefined;
}

export const Stack = behaviour<StackApi>('Stack', { empty: 0, push: 2, pop: 1 });
