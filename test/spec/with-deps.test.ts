import { intercept, MockerApiError, wasCalled, withDeps } from 'syringe';
import * as Mailer from './app/mailer';
import { format, send } from './app/mailer';
import { db, Repo } from './app/store';
import { label, openRepo, query, showBanner, welcome } from './app/subject';
import { meeting, pause } from './support';

test('replaces a module, a function, an object and a class for one call, and returns its result', () => {
  const repo = { find: () => 'fake row' };
  const result = withDeps(
    [
      [Mailer, { default: () => 'fake banner' }],
      [format, (name) => name.toUpperCase()],
      [db, { query: () => 'fake query' }],
      [Repo, repo],
    ],
    () => [showBanner(), label('ada'), query('q'), openRepo('t')],
  );
  expect(result).toEqual(['fake banner', 'ADA', 'fake query', repo]);
  expect([showBanner(), label('ada'), query('q')]).toEqual(['real banner', '<ada>', 'main: q']);
  wasCalled(format, ['ada']).once();
});

test('a non-function given for a function is its return value', async () => {
  expect(withDeps([[format, 'fixed']], () => label('a'))).toBe('fixed');
  expect(withDeps([[format, { any: () => 1 }]], () => label('a'))).toHaveProperty('any');
  expect(withDeps([[Mailer, { format: null }]], () => label('a'))).toBeNull();
  await expect(withDeps([[send, 7]], () => welcome('a'))).resolves.toBe(7);
});

test('follows async work, and two calls of one test do not cross', async () => {
  const run = (answer) => withDeps([[format, answer]], () => pause().then(() => label('a')));
  expect(await Promise.all([run(1), run(2), pause().then(() => label('a'))])).toEqual([1, 2, '<a>']);
});

const meet = meeting(2);
test.concurrent.each([1, 2])('is per test (%i)', async (id) => {
  expect(await withDeps([[db, { query: id }]], () => meet().then(() => query('q')))).toBe(id);
});

test('nests', () => {
  const inner = () => withDeps([[format, 'inner']], () => [label('a'), query('q')]);
  const result = withDeps(
    [
      [format, 'outer'],
      [db, { query: 'outer' }],
    ],
    () => [inner(), label('a')],
  );
  expect(result).toEqual([['inner', 'outer'], 'outer']);
});

test('wins over earlier intercepts, and yields to those made inside it', () => {
  intercept(format, { returns: 'earlier' });
  const result = withDeps([[format, 'replaced']], () => {
    intercept(format, ['b'], { returns: 'inside' });
    return [label('a'), label('b')];
  });
  expect([...result, label('a')]).toEqual(['replaced', 'inside', 'earlier']);
});

test('an unused replacement is an error, unless strict is false', async () => {
  expect(() => withDeps([[format, 'x']], () => 1)).toThrow(
    'withDeps() replaced format, but the code never used it',
  );
  await expect(withDeps([[Mailer, {}]], async () => 1)).rejects.toThrow('replaced the module mailer');
  expect(withDeps([[format, 'x']], () => 1, { strict: false })).toBe(1);
});

test("the code's own error comes first, and nothing stays replaced", () => {
  expect(() => withDeps([[format, 'x']], () => JSON.parse('{'))).toThrow(SyntaxError);
  expect(label('a')).toBe('<a>');
});

test.each([
  [() => withDeps([format, 'x'], () => 1), /takes a list of pairs/],
  [() => withDeps([[Mailer, { sned: () => 1 }]], () => 1), /Did you mean "send"/],
  [() => withDeps([[format, 'x']]), /needs a function to run/],
  [() => withDeps([], () => 1, { strcit: false }), /Did you mean "strict"/],
])('refuses bad input (%#)', (misuse, message) => {
  expect(misuse).toThrow(message);
  expect(misuse).toThrow(MockerApiError);
});
