import { readAction } from '../calls/actions';
import { INCOMPLETE, Thrown } from '../calls/call-log';
import { CallQuery } from '../calls/call-query';
import type { Slot } from '../targets/slots';
import type { Fn, Key } from '../values';
import type { World } from '../world';
import { forget } from './clear';
import { enqueue } from './intercept';

type Property = (world: World, slot: Slot, standIn: Fn) => unknown;

/** The `mock` property that Jest's call matchers read. Each part is built only if it is asked for. */
export function mockState(world: World, query: CallQuery): unknown {
  const { Array, Object } = world.realm;
  const { log } = query;
  const indexes = query.matches();
  const result = (value: unknown): object => {
    if (value === INCOMPLETE) return { type: 'incomplete', value: undefined };
    return Thrown.is(value) ? { type: 'throw', value: value.error } : { type: 'return', value };
  };
  const receivers = (): unknown[] => Array.from(indexes, (index) => log.receiver(index));
  return {
    get calls() {
      return query.argumentLists(indexes);
    },
    get lastCall() {
      return query.argumentLists(indexes.slice(-1))[0];
    },
    get results() {
      return Array.from(indexes, (index) => Object.assign(new Object(), result(log.result(index))));
    },
    get contexts() {
      return receivers();
    },
    get instances() {
      return receivers();
    },
    get invocationCallOrder() {
      return Array.from(indexes, (index) => log.tick(index));
    },
  };
}

function answering(verb: string, action: string, once: boolean): [string, Property] {
  return [
    verb,
    (world, slot, standIn) => (value: unknown) => {
      const scope = world.ownership.scopeToSetUp(verb);
      const written = action === 'with' && value === undefined ? { returns: undefined } : { [action]: value };
      const { queue, position } = enqueue(world, scope, slot, readAction(world, slot, written), (table) =>
        once ? table.onceQueue() : table.queueFor(undefined, []),
      );
      if (!once) queue.start = position;
      return standIn;
    },
  ];
}

function clearing(verb: string, intercepts: boolean): [string, Property] {
  return [
    verb,
    (world, slot, standIn) => () => {
      const scope = world.ownership.scopeFor(verb);
      if (intercepts) forget(world, scope, slot);
      else scope.dropCalls(slot, world.tick());
      return standIn;
    },
  ];
}

const ANSWERS = {
  mockReturnValue: 'returns',
  mockResolvedValue: 'resolves',
  mockRejectedValue: 'rejects',
  mockImplementation: 'with',
};

const PROPERTIES = new Map<Key, Property>([
  ['_isMockFunction', () => true],
  ['getMockName', (_, slot) => () => slot.label],
  ['mock', (world, slot) => mockState(world, CallQuery.of(world, 'expect', slot))],
  [
    'mockReturnThis',
    (world, slot, standIn) => () =>
      (stubProperty('mockImplementation')!(world, slot, standIn) as Fn)(function (this: unknown) {
        return this;
      }),
  ],
  clearing('mockClear', false),
  clearing('mockReset', true),
  clearing('mockRestore', true),
  ...Object.entries(ANSWERS).flatMap(([verb, action]) => [
    answering(verb, action, false),
    answering(`${verb}Once`, action, true),
  ]),
]);

/** The properties that make a mocked function pass for one of Jest's. */
export function stubProperty(key: Key): Property | undefined {
  return PROPERTIES.get(key);
}
