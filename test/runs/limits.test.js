const path = require('node:path');
const { expectPassed, runJest } = require('../support/project');

const subject = {
  'source.js': `
    export const poll = (value) => value;
    export const store = { get: (key) => key };
    export class Client { send() {} }`,
  'subject.js': `
    import { Client, poll, store } from './source';
    export const work = (value) => [poll(value), store.get(value), new Client().send()];`,
};
const imports = `
  import { double, intercept, mock, wasCalled } from 'syringe';
  import * as Source from './source';
  import { work } from './subject';`;

/** The body of a test that mocks in every way, leaves about 100 kB behind in each, and cleans nothing up. */
const mockAndLeave = `
  const payload = Array(12_000).fill(0.5);
  mock(Source);
  intercept(Source, 'poll', { returns: payload });
  intercept(Source.store, 'get', [payload], { returns: payload });
  intercept(globalThis, 'fetch', { resolves: payload });
  double().keep.mockReturnValue(payload);
  await new Promise((resolve) => setImmediate(resolve));
  work(payload);
  wasCalled(Source, 'poll').once();`;

test('a runaway test fails in a 512 MB heap, and the next runs normally', () => {
  const { tests } = runJest({
    copy: path.join(__dirname, 'fixtures/limits'),
    node: ['--max-old-space-size=512'],
  });
  expect(tests['an endless loop'].text).toMatch(
    /passed the limit of 1,000,000 recorded calls.\s+The busiest function is poll, with 999,999 calls/,
  );
  expect(tests['an endless loop with big arguments'].text).toMatch(
    /nearly filled the heap.\s+The busiest function is poll/,
  );
  expect(tests['the next test'].status).toBe('passed');
});

test('1,000 concurrent tests mock the same functions with no crossed answer or count', () => {
  const crowd = `${imports}
    let arrived = 0;
    let open;
    const all = new Promise((resolve) => (open = resolve));
    test.concurrent.each(Array.from({ length: 1000 }, (_, id) => id))('%i', async (id) => {
      mock(Source);
      intercept(Source, 'poll', { returns: id });
      intercept(Source.store, 'get', { returns: -id });
      if (++arrived === 1000) open();
      await all;
      for (let call = 0; call <= id % 5; call++) {
        await new Promise((resolve) => setTimeout(resolve, (id * 7 + call) % 11));
        expect(work(id)).toEqual([id, -id, undefined]);
      }
      wasCalled(Source, 'poll').times((id % 5) + 1);
      wasCalled(Source.store, 'get', [id]).times((id % 5) + 1);
    }, 120_000);`;
  expectPassed(
    runJest({ files: { ...subject, 'crowd.test.js': crowd }, args: ['--maxConcurrency=1000'] }),
    1000,
  );
});

test('the heap stays flat over 10,000 mocking tests in one file', () => {
  const many = `${imports}
    const heap = [];
    test.each(Array.from({ length: 10_000 }, (_, id) => id))('%i', async (id) => {
      ${mockAndLeave}
      if (id === 1000 || id === 9999) heap.push((gc(), process.memoryUsage().heapUsed));
    });
    // Jest's own results grow by a few hundred bytes a test. A scope that stayed would be thousands.
    afterAll(() => expect((heap[1] - heap[0]) / 9000).toBeLessThan(1000));`;
  expectPassed(runJest({ files: { ...subject, 'many.test.js': many }, node: ['--expose-gc'] }), 10_000);
});

const mockingFile = `${imports}
  const ballast = Array(250_000).fill(0.5);
  intercept(Source.store, 'get', { returns: ballast });
  test('mocks', async () => {${mockAndLeave}});`;
const copies = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, id) => [`${id}.test.js`, mockingFile]));

test('the heap stays flat over 300 files in one process', () => {
  const run = runJest({
    files: { ...subject, ...copies(300) },
    node: ['--expose-gc'],
    args: ['--runInBand', '--logHeapUsage'],
  });
  expectPassed(run, 300);
  const megabytes = [...run.output.matchAll(/(\d+) MB heap size/g)].map(([, size]) => Number(size));
  const lowest = (from) => Math.min(...megabytes.slice(from, from + 20));
  // Each file holds 2 MB, so keeping them would add 500.
  expect(megabytes).toHaveLength(300);
  expect(lowest(280) - lowest(30)).toBeLessThan(40);
});

test('--detectLeaks and --detectOpenHandles find nothing', () => {
  const run = runJest({
    files: { ...subject, ...copies(3) },
    args: ['--detectLeaks', '--detectOpenHandles'],
  });
  expectPassed(run, 3);
  expect(run.results.openHandles).toEqual([]);
});

test('a test that mocks a method can have 200,000 timers pending', () => {
  const text = `${imports}
    test('waits', () => {
      intercept(Source.store, 'get', { returns: 1 });
      const timers = Array.from({ length: 200_000 }, () => setTimeout(() => {}, 60_000));
      timers.forEach(clearTimeout);
      expect(Source.store.get()).toBe(1);
    }, 60_000);`;
  expectPassed(runJest({ files: { ...subject, 'timers.test.js': text } }), 1);
});
