import { defineModule } from 'syringe/wiring';
import { Stack } from './stack';

/** A first-in, first-out queue made of two stacks of any kind. Each instance is one queue. */
export const Queue = defineModule('Queue', { stack: Stack }, ({ stack }) => {
  let inbox = stack.empty();
  let outbox = stack.empty();

  /** Moving the items from one stack to the other brings the oldest to the top. */
  function refill(): void {
    for (let popped = stack.pop(inbox); popped; popped = stack.pop(inbox)) {
      outbox = stack.push(outbox, popped[0]);
      inbox = popped[1];
    }
  }

  return {
    enqueue(item: number): void {
      inbox = stack.push(inbox, item);
    },

    /** Removes and returns the oldest item, if there is one. */
    dequeue(): number | undefined {
      if (!stack.pop(outbox)) refill();
      const popped = stack.pop(outbox);
      if (popped) outbox = popped[1];
      return popped?.[0];
    },
  };
});
