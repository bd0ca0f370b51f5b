import fs from 'node:fs';
import * as os from 'os';
import { beforeLoad, intercept, mock, wasCalled } from 'syringe';
import * as FakeQueue from './app/loading/__mocks__/queue';
import * as Jobs from './app/loading/jobs';
import * as Queues from './app/loading/queue';
import { collectWarnings, meeting } from './support';

const warnings = collectWarnings();
afterAll(() => expect(warnings).toEqual([]));

mock(Queues, { load: false, with: FakeQueue });
mock(fs, { load: false, with: { readFileSync: () => 'Welcome' } });

beforeLoad(() => {
  mock(os, { load: false });
  intercept(os, 'hostname', { returns: 'box' });
});

test('a __mocks__ file gives classes, error classes, data and names of its own', () => {
  expect(Jobs.fill(['a', 'b'])).toEqual([1, 2]);
  expect(Jobs.fill(['a', 'b', 'c'])).toBe('full');
  expect(Queues.settings).toBe(FakeQueue.settings);
  expect(Queues.extra).toBe('only in the fake');
});

test("a fake's class can be extended, and has its static methods", () => {
  expect(new Jobs.Urgent()).toEqual({ jobs: [], isUrgent: true });
  expect(new Jobs.Urgent()).toBeInstanceOf(Jobs.Urgent);
  expect(Queues.Queue.named('mail')).toBeInstanceOf(Queues.Queue);
  wasCalled(Queues.Queue, 'named', ['mail']).once();
});

test("a fake's functions are recorded at any depth, whatever parameters they declare", async () => {
  expect([Jobs.announce('hello'), await Jobs.finish(), Jobs.fill(['a'])]).toEqual([
    'published',
    'drained',
    [1],
  ]);
  wasCalled(Queues.broker.topics, 'publish', ['jobs', 'hello']).once();
  wasCalled(Queues, 'drain', [5]).once();
  wasCalled(Queues.Queue.prototype, 'push', ['a']).once();
});

const arrived = meeting(2);
test.concurrent.each(['a', 'b'])(
  'an intercept comes before the fake, for its test alone: %s',
  async (body) => {
    intercept(Queues.broker.topics, 'publish', ['jobs', body], { returns: 'mine' });
    await arrived();
    expect(['a', 'b'].map(Jobs.announce)).toEqual(
      body === 'a' ? ['mine', 'published'] : ['published', 'mine'],
    );
    wasCalled(Queues.broker.topics, 'publish').twice();
  },
);

test('an export that the fake lacks is a stub', () => {
  expect(Jobs.reset()).toBeUndefined();
  wasCalled(Queues, 'purge').once();
});

test('a built-in is replaced with or without its node: prefix, as a default import and by name', () => {
  expect(Jobs.describeHost()).toBe('box: Welcome');
  wasCalled(fs, 'readFileSync', ['/etc/motd', 'utf8']).once();
});
