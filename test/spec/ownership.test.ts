import { EventEmitter } from 'node:events';
import { createServer } from 'node:http';
import { allow, background, intercept, mock, wasCalled } from 'syringe';
import * as Mailer from './app/mailer';
import { format, join } from './app/mailer';
import { db } from './app/store';
import { label, relay, showBanner } from './app/subject';
import { collectWarnings, gate, meeting, pause } from './support';

const warnings = collectWarnings();

intercept(Mailer, 'default', { returns: 'file banner' });

describe('concurrent tests', () => {
  const meet = meeting(2);
  test.concurrent.each([1, 2])(
    'mock one function differently, each with its own answers and counts (%i)',
    async (id) => {
      intercept(format, { returns: id });
      await meet();
      for (let call = 0; call < id; call++) {
        expect(await new Promise((resolve) => setTimeout(() => resolve(label('a')), 1))).toBe(id);
      }
      wasCalled(format).times(id);
    },
  );
});

describe('every kind of test function keeps its scope', () => {
  beforeEach(function () {
    this.shared = 'from the hook';
  });

  test('one with a done callback', (done) => {
    intercept(format, { returns: 'mine' });
    setImmediate(() => done(label('a') === 'mine' ? undefined : new Error('lost its scope')));
  });

  test('a generator', function* () {
    intercept(format, { returns: 'mine' });
    expect(yield Promise.resolve(1)).toBe(1);
    expect(label('a')).toBe('mine');
  });

  test('one that uses this', function () {
    expect(this.shared).toBe('from the hook');
  });
});

describe('nested scopes', () => {
  intercept(join, { returns: 'describe 1' });
  let handle;
  beforeAll(() => {
    handle = intercept(join, { returns: 'describe 2' });
    relay();
  });

  test.each([1, 2])('test %i starts with full queues and an empty log', () => {
    wasCalled(handle).never();
    expect([relay(), relay(), relay(), showBanner()]).toEqual([
      'describe 1',
      'describe 2',
      'describe 2',
      'file banner',
    ]);
    wasCalled(handle).times(3);
  });

  describe('with beforeEach', () => {
    beforeEach(() => {
      intercept(join, ['x'], { returns: 'outer hook' });
      intercept(join, ['y'], { returns: 'outer hook' });
    });

    describe('at two levels', () => {
      beforeEach(() => void intercept(join, ['y'], { returns: 'inner hook' }));

      test('the inner wins, and the rest falls through', () => {
        expect([relay('x'), relay('y'), relay('z')]).toEqual(['outer hook', 'inner hook', 'describe 1']);
      });

      test('the body wins even with more wildcards, and does not queue behind', () => {
        intercept(join, { returns: 'body' });
        expect([relay('x'), relay('y')]).toEqual(['body', 'body']);
      });

      test('a first mock in the body keeps the defaults', () => {
        mock(Mailer);
        expect(relay('x')).toBe('outer hook');
      });
    });
  });
});

describe('a sibling block', () => {
  test("does not see the other's set-up", () => expect(relay(1, 2)).toBe('1,2'));
});

describe('afterEach', () => {
  afterEach(() => wasCalled(format).once());
  test("sees the test's calls", () => {
    mock(format);
    expect(label('a')).toBeUndefined();
  });
});

function serve() {
  const server = createServer((request, response) => {
    let body = '';
    request.on('data', (chunk) => (body += chunk));
    request.on('end', async () => {
      await pause();
      try {
        response.end(String(label(body)));
      } catch (error) {
        response.end(error.message);
      }
    });
  });
  const listening = new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    server,
    async post(body) {
      await listening;
      const response = await fetch(`http://127.0.0.1:${server.address().port}`, { method: 'POST', body });
      return response.text();
    },
  };
}

let servers;
beforeAll(() => void (servers = [serve(), serve(), serve()]));
afterAll(() => servers.forEach(({ server }) => (server.close(), server.closeAllConnections())));

describe('an HTTP server from beforeAll', () => {
  test.each(['first', 'second'])('serves the %s test that runs alone with its mocks', async (name) => {
    intercept(format, [name], { returns: `mocked ${name}` });
    expect(await servers[0].post(name)).toBe(`mocked ${name}`);
    wasCalled(format).once();
  });

  const meet = meeting(2);
  const part = meeting(2);
  test.concurrent.each([1, 2])('serves concurrent test %i, which allows it', async (id) => {
    allow(servers[id].server);
    intercept(format, { returns: `for ${id}` });
    await meet();
    expect(await servers[id].post('x')).toBe(`for ${id}`);
    expect(() => allow(servers[3 - id].server)).toThrow(
      `the test "an HTTP server from beforeAll › serves concurrent test ${3 - id}, which allows it" has it`,
    );
    expect(await servers[0].post('x')).toMatch(
      /no test started, while several tests are running[^]*call allow\(server\)/,
    );
    wasCalled(format).once();
    await part();
  });

  afterAll(() => expect(Object.hasOwn(servers[1].server, 'emit')).toBe(false));
});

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

describe('work left over from a finished test', () => {
  const late = gate();
  const seen = [];
  const holder = { db };
  let timerFired;

  // These pairs of tests depend on their order: that is the situation under test.
  describe('that mocked the function', () => {
    test('starts it', () => {
      intercept(format, { returns: 'from the first' });
      intercept(db, 'query', { returns: 'first query' });
      late.opened.then(() => seen.push(label('a'), label('b')));
      timerFired = new Promise((resolve) => {
        const timer = setInterval(
          () => seen.length > 0 && (clearInterval(timer), resolve(holder.db.query('q'))),
          1,
        );
      });
      expect(seen).toEqual([]);
    });

    test("meets that test's mock, and no other test's queue or log", async () => {
      intercept(format, { returns: 'from the second' });
      late.open();
      expect(await timerFired).toBe('first query');
      expect([seen, holder.db.query('q')]).toEqual([['from the first', 'from the first'], 'main: q']);
      wasCalled(format).never();
      expect(warnings.filter((text) => text.includes('has finished'))).toEqual([
        expect.stringMatching(
          /The test ".* › starts it" has finished, but work that it started made this call:\n {2}format\("a"\)/,
        ),
      ]);
    });
  });

  describe('that did not', () => {
    const stray = gate();
    let result;
    test('starts it', () => {
      result = stray.opened.then(() => label('a'));
      expect(label('a')).toBe('<a>');
    });

    test("does not meet the running test's mock, and says so", async () => {
      mock(format);
      stray.open();
      expect(await result).toBe('<a>');
      wasCalled(format).never();
      expect(warnings.at(-1)).toMatch(/got the real function, not the mock of the running test/);
    });
  });
});
