import { types } from 'node:util';
import type { Runner } from '@syringe/runtime/engine';
import { MATCHERS } from '../internals';
import type { VitestApi } from '../vitest-types';

type Testers = ReturnType<Runner['testers']>;
type Method = (this: unknown, ...args: unknown[]) => unknown;

const adapted = new WeakSet<Testers>();

/** Teaches Vitest's `expect` Syringe's values. Gives the user's own equality testers. */
export function adaptMatchers(vitest: VitestApi): () => Testers {
  const { customEqualityTesters: testers } = Reflect.get(globalThis, MATCHERS) as {
    customEqualityTesters: Testers;
  };
  if (!testers.includes(matchFunction)) {
    vitest.expect.addEqualityTesters([matchFunction]);
    takeHandlesInOrder(vitest);
  }
  // A shared worker takes back testers and matchers after each file, but not these.
  if (!adapted.has(testers)) {
    adapted.add(testers);
    supplyTesters(vitest, testers);
    takeHandles(vitest);
  }
  return () => testers.filter((each) => each !== matchFunction);
}

/** Vitest takes only an object for a matcher, and a bare `any` is a function. */
function matchFunction(actual: unknown, expected: unknown): boolean | undefined {
  for (const [matcher, value] of [
    [expected, actual],
    [actual, expected],
  ]) {
    const match =
      typeof matcher === 'function' && Object.getOwnPropertyDescriptor(matcher, 'asymmetricMatch');
    if (match) return match.value.call(matcher, value);
  }
  return undefined;
}

/** Vitest's own equality passes its testers to these matchers. The engine's does not. */
function supplyTesters({ expect }: VitestApi, testers: Testers): void {
  for (const matcher of [expect.objectContaining({}), expect.arrayContaining([])]) {
    const prototype = Object.getPrototypeOf(matcher) as { asymmetricMatch: Method };
    const { asymmetricMatch } = prototype;
    prototype.asymmetricMatch = function (other, given = testers) {
      return asymmetricMatch.call(this, other, given);
    };
  }
}

/** Vitest's call matchers take only a function, and a handle is an object. */
function takeHandles({ chai: { Assertion } }: VitestApi): void {
  const subject = Object.getOwnPropertyDescriptor(Assertion.prototype, '_obj')!;
  Object.defineProperty(Assertion.prototype, '_obj', {
    ...subject,
    get() {
      return asFunction(subject.get!.call(this));
    },
  });
}

function takeHandlesInOrder({ chai: { Assertion, util } }: VitestApi): void {
  for (const name of ['toHaveBeenCalledBefore', 'toHaveBeenCalledAfter']) {
    util.overwriteMethod(Assertion.prototype, name, (own: Method): Method => {
      return function (other, ...rest) {
        return own.call(this, asFunction(other), ...rest);
      };
    });
  }
}

function asFunction(value: unknown): unknown {
  if (!isHandle(value)) return value;
  const { _isMockFunction, mock } = value;
  return Object.assign(() => {}, { _isMockFunction, mock, getMockName: () => value.getMockName() });
}

function isHandle(value: unknown): value is { _isMockFunction: true; mock: unknown; getMockName(): string } {
  return (
    typeof value === 'object' &&
    value !== null &&
    !types.isProxy(value) &&
    Object.hasOwn(value, 'isHandle') &&
    '_isMockFunction' in value
  );
}
