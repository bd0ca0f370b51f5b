import { any, double, intercept, mock, wasCalled } from 'syringe';
import { adapter, behaviour } from 'syringe/wiring';

const Mailer = behaviour('Mailer', { send: 2, log: 'any' });
const mailer = adapter(Mailer, { default: { send: () => 'real', log: () => 'real' } });

describe.each([
  ['an adapter', () => mailer],
  ['a mocked adapter', () => (mock(mailer), mailer)],
  ['an adapter in lookup mode', () => adapter(Mailer, { mode: 'lookup', select: () => mailer })],
  ['a double of an adapter', () => double(mailer)],
])('%s', (_, make) => {
  test("holds an intercept to its behaviour's arity", () => {
    const target = make();
    expect(() => intercept(target, 'send', ['ada'], { returns: 1 })).toThrow('takes at least 2 arguments');
    expect(() => intercept(target, 'send', ['ada', 'hi', 3], { returns: 1 })).toThrow(
      'takes at most 2 arguments',
    );

    intercept(target, 'send', ['ada', any()], { returns: 'fake' });
    expect(target.send('ada', 'hi')).toBe('fake');
  });

  test("takes any number of arguments where the arity is 'any'", () => {
    const target = make();
    intercept(target, 'log', [1, 2, 3], { returns: 'fake' });
    expect(target.log(1, 2, 3)).toBe('fake');
    wasCalled(target, 'log', [1]).never();
  });
});

test('the arity shows in nothing enumerable', () => {
  expect([Reflect.ownKeys(mailer), { ...mailer.send }]).toEqual([['send', 'log'], {}]);
});
