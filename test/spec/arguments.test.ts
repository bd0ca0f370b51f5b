import { EventEmitter } from 'node:events';
import { double, intercept, mock, MockerApiError, wasCalled } from 'syringe';
import * as Mailer from './app/mailer';
import { format, join, send } from './app/mailer';
import { Base, Repo } from './app/store';

class Item {
  count = 1;
}
class Order {
  status = 'new';
  items = [new Item()];
}

describe('arguments beyond the known parameters', () => {
  test('do not stop a match', () => {
    intercept(format, ['a'], { returns: 'fake' });
    expect(['a'].map(format)).toEqual(['fake']);
    wasCalled(format, ['a']).once();
    wasCalled(format, ['a', 0, ['a']]).once();
    wasCalled(format, ['b']).never();
  });

  test('are all that may be left out', async () => {
    mock(Mailer);
    await send('ada', 'Hello');
    join(1, 2);
    wasCalled(send, ['ada']).never();
    wasCalled(join, [1]).never();
  });
});

test('a check that no call could ever meet is refused, and not passed', () => {
  mock(format);
  expect(() => wasCalled(format, []).never()).toThrow(/takes at least 1 argument, but the check lists 0/);
  expect(() => wasCalled(format, ['a', 'b']).atMost(1)).toThrow(MockerApiError);
});

test("one of Jest's matchers that is not called is refused", () => {
  mock(join);
  expect(() => wasCalled(join, [expect.anything])).toThrow('only makes a matcher');
  expect(() => intercept(join, [{ id: expect.any }], { returns: 1 })).toThrow('Call it, as in');
});

describe('an argument that changes after the call', () => {
  test.each([
    ['an instance', () => new Order(), (order) => (order.status = 'paid')],
    ['an instance inside one', () => new Order(), (order) => order.items[0].count++],
    ['a Set', () => new Set([1]), (set) => set.clear()],
    ['a Map', () => new Map([['a', { n: 1 }]]), (map) => map.get('a').n++],
    ['a Date', () => new Date(0), (date) => date.setTime(5)],
    ['a cycle', () => ((node) => Object.assign(node, { node }))({ n: 1 }), (node) => node.n++],
  ])('is compared as it was: %s', (_, make, change) => {
    const { save } = double();
    const [passed, changed] = [make(), make()];
    save(passed);
    expect(save.mock.calls[0][0]).toBe(passed);
    change(passed);
    change(changed);
    wasCalled(save, [make()]).once();
    wasCalled(save, [changed]).never();
    expect(save.mock.calls[0][0]).toEqual(make());
  });

  test('is still matched by the very instance, and its unchanged parts are the very ones', () => {
    const { save } = double();
    const order = new Order();
    save({ order });
    order.status = 'paid';
    wasCalled(save, [{ order }]).once();
    expect(save.mock.calls[0][0].order.items).toBe(order.items);
  });

  test('is remembered among many calls, however big or small their arguments are', () => {
    const { save } = double();
    const sizes = [0, 1, 30, 2, 4500, 0, 9000, 3, 700];
    const make = () => sizes.map((length) => [length, { list: Array.from({ length }, (_, id) => id) }]);
    for (const args of make()) {
      save(...args);
      args[1].list.push('later');
    }
    expect(save.mock.calls).toEqual(make());
  });

  test('stays itself if it is a live thing, such as an emitter', () => {
    const { attach } = double();
    const emitter = new EventEmitter();
    attach(emitter);
    emitter.on('data', () => {});
    expect(attach.mock.calls[0][0]).toBe(emitter);
  });
});

test('instances of mocked classes are equal only if they were built alike', () => {
  mock(Repo);
  mock(Base);
  const { take } = double();
  take(new Repo('a'));
  wasCalled(take, [new Repo('a')]).once();
  wasCalled(take, [new Repo('b')]).never();
  wasCalled(take, [new Base('a')]).never();
});
