import { readFile } from 'node:fs/promises';
import { intercept, mock, wasCalled } from 'syringe';
import * as Mailer from './app/mailer';
import { format, join } from './app/mailer';
import { db } from './app/store';
import { label, relay, showBanner } from './app/subject';
import { collectWarnings, gate, meeting } from './support';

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
      expect(warnings.filter((text) => text.includes('format('))).toEqual([
        expect.stringMatching(
          /The test ".* › starts it" has finished, but work that it started made this call:\n {2}format\("a"\)/,
        ),
      ]);
    });
  });

  describe('that reads a file first', () => {
    let result;
    test('starts it', () => {
      intercept(Math, 'random', { returns: 7 });
      result = readFile(process.argv[1]).then(() => Math.random());
      expect(Math.random()).toBe(7);
    });

    test("still meets that test's mock of a global", async () => {
      expect([await result, Math.random() < 1]).toEqual([7, true]);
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
