import { double, intercept, rewire, wasCalled, withDeps } from 'syringe';
import * as Comments from './app/comments';
import * as Kept from './app/kept';
import * as Mailer from './app/mailer';
import { format, greet } from './app/mailer';
import * as Quota from './app/quota';
import * as Filter from './app/spam-filter';
import * as Store from './app/store';
import { db, Repo } from './app/store';
import { collectWarnings, meeting } from './support';

// The fixture with a kept reference warns when `greet` is intercepted.
collectWarnings();

const Strict = rewire(Comments, [[Filter, { isSpam: () => true }]]);
const Lax = rewire(Comments, [[Filter.isSpam, false]]);

test('rewirings live side by side, and the module itself is untouched', () => {
  expect([Strict.post('hi'), Lax.post('$$$'), Comments.post('hi'), Comments.post('$$$')]).toEqual([
    'rejected',
    'posted',
    'posted',
    'rejected',
  ]);
});

test('the modules that it calls keep the originals', () => {
  expect(rewire(Comments, [[format, () => 'fake']]).sign('ada')).toEqual(['fake', 'Hello <ada>']);
});

test('a neighbour that calls back into the module gets the original', () => {
  expect(Lax.postThroughFilter('$$$')).toBe('rejected');
});

test('covers classes, closures and generators', () => {
  const thread = new Strict.Thread();
  expect([thread.add('hi'), thread.check('hi'), thread instanceof Comments.Thread]).toEqual([0, true, true]);
  expect(new Comments.Thread().add('hi')).toBe(1);
  expect([Strict.makePoster()('hi'), ...Strict.postEach(['hi'])]).toEqual(['rejected', 'rejected']);
});

test('covers functions inside arrays and nested objects', () => {
  const [, poster] = Strict.usePoster();
  expect([poster('hi'), Strict.routes[0].methods.post('hi'), Array.isArray(Strict.routes)]).toEqual([
    'rejected',
    'rejected',
    true,
  ]);
});

test('covers functions inside maps, and instances of classes that a function declares', () => {
  const [[, listed]] = Strict.actions;
  expect([Strict.actions.get('post')('hi'), listed('hi'), Strict.makeJudge().judge('hi')]).toEqual([
    true,
    true,
    true,
  ]);
});

test('a function wins over its module, in either order, and so it does in withDeps', () => {
  const pairs = [
    [format, 'function'],
    [Mailer, { format: 'module', greet: 'module' }],
  ];
  for (const list of [pairs, pairs.toReversed()]) {
    expect(rewire(Comments, list).sign('ada')).toEqual(['function', 'module']);
    expect(withDeps(list, () => Comments.sign('ada'))).toEqual(['function', 'module']);
  }
});

const meet = meeting(2);
test.concurrent.each([
  [true, 'rejected'],
  [false, 'posted'],
])('covers async work, in concurrent tests (%s)', async (isSpam, expected) => {
  const filter = double(Filter);
  filter.isSpam.mockReturnValue(isSpam);
  const Subject = rewire(Comments, [[Filter, filter]]);
  await meet();
  expect(await Promise.all([Subject.postLater('hi'), Comments.postLater('$$$')])).toEqual([
    expected,
    'rejected',
  ]);
  wasCalled(filter, 'isSpam').once();
});

test('replaces objects, classes and constants', () => {
  const repo = { find: () => 1 };
  const Subject = rewire(Comments, [
    [db, { query: () => 3 }],
    [Repo, repo],
    [Mailer, { LIMIT: 9 }],
  ]);
  expect([Subject.count(), Subject.open(), Subject.limit(), Comments.limit()]).toEqual([3, repo, 9, 5]);
});

describe('a nested method that the fake lacks', () => {
  // The error fails its test even when caught, so what the call did is checked afterwards.
  let thrown;
  test.failing('throws, and does not run', () => {
    try {
      rewire(Comments, [[Store, {}]]).removeAdmin();
    } catch (error) {
      thrown = error;
    }
  });
  afterAll(() => expect(thrown?.message).toMatch('the fake that rewire() has for the module store lacks it'));
});

test("what is not replaced still meets the test's mocks", () => {
  intercept(greet, { returns: 'mocked' });
  expect(Strict.sign('ada')).toEqual(['<ada>', 'mocked']);
});

test.each([
  [
    () => rewire(Comments, [[Quota, {}]]),
    /cannot replace the module quota: \S+comments.ts does not import it.\s+It uses imports from: .*spam-filter/,
  ],
  [() => rewire(Comments, [[Mailer.pad, '']]), /cannot replace pad: \S+ does not import it/],
  [() => rewire(Comments, [[Filter, { isSpma: () => true }]]), /Did you mean "isSpam"/],
  [() => rewire(Kept, [[greet, '']]), /kept.ts:4 uses it while loading/],
  [() => rewire({ post() {} }, []), /needs a module that the plugin compiled/],
])('refuses what it cannot do (%#)', (misuse, message) => {
  expect(misuse).toThrow(message);
});
