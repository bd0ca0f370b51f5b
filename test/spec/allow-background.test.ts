import { EventEmitter } from 'node:events';
import { allow, background, intercept, wasCalled } from 'syringe';
import { join } from './app/mailer';
import { relay } from './app/subject';
import { meeting } from './support';

describe('shared work while several tests run', () => {
  const jobs = [];
  const worker = (queue) => setInterval(() => queue.splice(0).forEach((job) => job()), 1);
  const submit = (queue, job) => new Promise((resolve) => queue.push(() => resolve(job())));
  const ownJobs = [[], []];
  const shared = worker(jobs);
  const works = ownJobs.map((queue) => background(() => worker(queue)));
  afterAll(() => [shared, ...works.map(({ result }) => result)].forEach(clearInterval));
  intercept(join, { returns: 'enclosing' });

  const meet = meeting(2);
  const part = meeting(2);
  test.concurrent.each([0, 1])('goes to who allows it, else to the enclosing scope (%i)', async (id) => {
    allow(works[id]);
    intercept(join, { returns: id });
    intercept(Math, 'random', { returns: 7 });
    await meet();
    expect(await submit(ownJobs[id], relay)).toBe(id);
    expect(await submit(jobs, relay)).toBe('enclosing');
    expect(await submit(jobs, () => Math.random())).toBeLessThan(1);
    wasCalled(join).once();
    await part();
  });

  test('allow refuses what it cannot follow', () => {
    expect(() => allow({})).toThrow('takes an event emitter or the handle from background()');
    expect(() => background(3)).toThrow('needs a function');
  });

  beforeAll(() => expect(() => allow(new EventEmitter())).toThrow('must be called in a test'));
});
