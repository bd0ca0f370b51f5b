/** @jest-environment-options {"syringe": {"isolateJestMocks": true}} */
import { jest } from '@jest/globals';
import fs from 'node:fs';
import { meeting, pause } from '../support';

const shared = jest.fn(() => 'file');
shared.mockReturnValueOnce('unused');
shared('at load');
shared.mockReturnValueOnce('first');

describe("each test starts from its own copy of the file's state", () => {
  const { calls } = shared.mock;
  test.each([1, 2])('sequential test %i', (id) => {
    expect([shared(id), shared(id)]).toEqual(['first', 'file']);
    expect(calls).toEqual([['at load'], [id], [id]]);
    expect(shared.mock.invocationCallOrder).toEqual([1, 2, 3]);
    shared.mockReturnValue('leaked').mockName('renamed');
  });

  const meet = meeting(3);
  test.concurrent.each([1, 2, 3])('concurrent test %i', async (id) => {
    const own = shared.mock.calls;
    if (id === 3) jest.resetAllMocks();
    shared.mockReturnValue(id);
    await meet();
    expect([shared(id), shared(id)]).toEqual([id === 3 ? 3 : 'first', id]);
    expect(own).toEqual(id === 3 ? [['at load']] : [['at load'], [id], [id]]);
  });

  afterAll(() => {
    expect(shared.mock.calls).toBe(calls);
    expect([calls, shared.getMockName()]).toEqual([[['at load']], 'jest.fn()']);
  });
});

describe('withImplementation', () => {
  const meet = meeting(2);
  const fn = jest.fn(() => 0);
  test.concurrent.each([1, 2])('lasts for the callback of test %i', async (id) => {
    await fn.withImplementation(
      () => id,
      async () => {
        await meet();
        expect(fn()).toBe(id);
      },
    );
    expect(fn()).toBe(0);
  });
});

describe.each(['sequential', 'concurrent'])('%s tests', (mode) => {
  const each = (name, body) => {
    const meet = mode === 'concurrent' ? meeting(3) : pause;
    describe(name, () =>
      (mode === 'concurrent' ? test.concurrent : test).each([0, 1, 2])('%i', (id) => body(id, meet)),
    );
  };
  class Store {
    find() {
      return 'real';
    }
  }
  const store = new Store();
  const written = [];
  const settings = {
    limit: 10,
    get name() {
      return 'real';
    },
    set name(value) {
      written.push(value);
    },
  };
  const { find } = Store.prototype;
  const watched = [store, Store.prototype, settings];
  const before = watched.map(Object.getOwnPropertyDescriptors);
  afterAll(() => expect(watched.map(Object.getOwnPropertyDescriptors)).toEqual(before));

  each('have their own spies, and one with none sees the real method', async (id, meet) => {
    const spy = id > 0 && jest.spyOn(id === 1 ? store : Store.prototype, 'find').mockReturnValue(id);
    await meet();
    expect(store.find).toBe(spy || find);
    expect([store.find(), new Store().find()]).toEqual([id || 'real', id === 2 ? 2 : 'real']);
  });

  each('have their own getters and setters', async (id, meet) => {
    if (id > 0) jest.spyOn(settings, 'name', 'get').mockReturnValue(id);
    const set = id === 2 && jest.spyOn(settings, 'name', 'set').mockImplementation(() => {});
    await meet();
    settings.name = id;
    expect([settings.name, written.includes(id)]).toEqual([id || 'real', !set]);
    if (set) expect(set.mock.calls).toEqual([[2]]);
  });

  each('have their own replaced properties, and what they assign over them', async (id, meet) => {
    const replaced = id > 0 && jest.replaceProperty(settings, 'limit', id);
    if (id === 1) settings.limit += 100;
    if (id === 2) replaced.replaceValue(200);
    await meet();
    expect({ ...settings }.limit).toBe([10, 101, 200][id]);
  });

  each('spy on globals, the console and built-ins', async (id, meet) => {
    const places = [
      [globalThis, 'fetch'],
      [Date, 'now'],
      [console, 'info'],
      [fs, 'readlinkSync'],
    ];
    if (id > 0) for (const [holder, key] of places) jest.spyOn(holder, key).mockReturnValue(id);
    await meet();
    for (const [holder, key] of places) expect(jest.isMockFunction(holder[key]) ? holder[key]() : 0).toBe(id);
  });

  describe('under a spy from outside the tests', () => {
    const clock = { now: () => 'real' };
    const spy = jest.spyOn(clock, 'now').mockReturnValue('block');
    afterAll(() => {
      expect(clock.now()).toBe('block');
      spy.mockRestore();
      expect(clock.now()).toBe('real');
    });

    each('restore it for themselves alone', async (id, meet) => {
      if (id === 0) spy.mockRestore();
      if (id === 1) jest.restoreAllMocks();
      await meet();
      expect(clock.now()).toBe(id === 2 ? 'block' : 'real');
    });

    each('dispose of it for themselves alone', async (id, meet) => {
      // Jest 29 has no such method.
      if (id === 0) (spy[Symbol.dispose] ?? spy.mockRestore)();
      await meet();
      expect(clock.now()).toBe(id === 0 ? 'real' : 'block');
    });
  });
});
