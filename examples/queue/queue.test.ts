import fc from 'fast-check';
import { arrayStack } from './array-stack';
import { linkedStack } from './linked-stack';
import { Queue } from './queue';
import type { StackApi } from './stack';

type Step = number | 'dequeue';
type QueueApi = ReturnType<typeof Queue.instantiate>;

const scripts = fc.array<Step>(fc.oneof(fc.integer(), fc.constant('dequeue')), {
  maxLength: 80,
  size: 'max',
});
const settings = { seed: 1729, numRuns: 300 };

/** Every item that comes out during the steps, and then while draining the queue. */
function play(queue: QueueApi, steps: Step[]) {
  const out: (number | undefined)[] = [];
  for (const step of [...steps, ...steps.map((): Step => 'dequeue')]) {
    if (step === 'dequeue') out.push(queue.dequeue());
    else queue.enqueue(step);
  }
  return out;
}

function plainQueue(): QueueApi {
  const items: number[] = [];
  return { enqueue: (item) => void items.push(item), dequeue: () => items.shift() };
}

function sameQueue(first: StackApi, second: StackApi) {
  return fc.property(scripts, (steps) => {
    const out = play(Queue.instantiate({ stack: first }), steps);

    expect(play(Queue.instantiate({ stack: second }), steps)).toEqual(out);
    expect(play(plainQueue(), steps)).toEqual(out);
  });
}

test('two different stacks give the same queue, which agrees with a plain array', () => {
  fc.assert(sameQueue(arrayStack, linkedStack), settings);
});

test('the property catches a stack that has the right shape but holds only three items', () => {
  const lossy: typeof arrayStack = { ...arrayStack, push: (stack, item) => [...stack.slice(-2), item] };

  expect(fc.check(sameQueue(lossy, linkedStack), settings).failed).toBe(true);
});

test('a stack that cannot pop is refused before any queue is built', () => {
  const { empty, push } = arrayStack;

  // @ts-expect-error the compiler refuses it too
  expect(() => Queue.instantiate({ stack: { empty, push } })).toThrow(
    'Invalid stack for Queue: pop is missing.',
  );
});
