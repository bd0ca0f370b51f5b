import { any, explain, inOrder, intercept, mock, MockerApiError, wasCalled, was_called } from 'syringe';
import * as Mailer from './app/mailer';
import { format, join } from './app/mailer';
import { db } from './app/store';
import { label, query, relay, welcome } from './app/subject';

describe('count checks', () => {
  test.each([
    ['never', [], [0], 'never to be called'],
    ['once', [], [1], 'to be called once'],
    ['twice', [], [2], 'to be called twice'],
    ['times', [3], [3], 'to be called 3 times'],
    ['atLeast', [2], [2, 3, 4], 'to be called at least twice'],
    ['moreThan', [2], [3, 4], 'to be called more than twice'],
    ['atMost', [2], [0, 1, 2], 'to be called at most twice'],
    ['lessThan', [2], [0, 1], 'to be called fewer than 2 times'],
    ['between', [1, 3], [1, 2, 3], 'to be called between 1 and 3 times'],
  ])('%s(%j) holds for %j calls', (method, args, holds, words) => {
    mock(format);
    for (let count = 0; count < 5; count++) {
      const check = () => wasCalled(format)[method](...args);
      if (holds.includes(count)) check();
      else expect(check).toThrow(`Wanted format(…) ${words}, but`);
      label('a');
    }
  });

  test('count towards expect.assertions', () => {
    expect.assertions(2);
    mock(Mailer);
    wasCalled(format).never();
    was_called(Mailer, 'send').never();
  });

  test.each([
    [() => wasCalled(format).times(-1), /needs a whole number/],
    [() => wasCalled(format).atLeast(), /but it got undefined/],
    [() => wasCalled(format).once('a'), /takes no arguments/],
    [() => wasCalled(format).between(3, 1), /can never hold/],
    [() => wasCalled(format, 'a', 'b'), /put it in an array: \["a"\]/],
    [() => wasCalled(Mailer, 'format', ['a'], ['b']), /as one array/],
    [() => wasCalled(intercept(format, { returns: '' }), ['a']), /takes nothing more/],
    [() => wasCalled(Mailer, 'send'), /send is not being recorded in this test/],
  ])('refuse what cannot be checked (%#)', (misuse, message) => {
    mock(format);
    expect(misuse).toThrow(message);
    expect(misuse).toThrow(MockerApiError);
  });
});

describe('which calls count', () => {
  test('a handle stands for its pattern, whoever answered', () => {
    mock(Mailer);
    const anyName = intercept(format, [any()], { returns: 'any' });
    const ada = intercept(format, ['ada'], { returns: 'ada' });
    ['ada', 'bob'].forEach((name) => label(name));
    expect([wasCalled(anyName).count, wasCalled(ada).calls]).toEqual([2, [['ada']]]);
  });

  test('arguments are as they were at the time of the call', () => {
    mock(join);
    const user = { name: 'ada', tags: ['a'] };
    relay(user);
    user.name = 'x';
    user.tags.push('b');
    wasCalled(join, [{ name: 'ada', tags: ['a'] }]).once();
    wasCalled(join, [user]).never();
  });

  test('instances, and what is past the stated size, are kept by reference', () => {
    mock(join);
    const [date, fits, huge] = [new Date(), Array(9_000).fill(0), Array(10_001).fill(0)];
    relay(date, huge, fits);
    const [[recordedDate, recordedHuge, recordedFits]] = wasCalled(join).calls;
    expect([recordedDate === date, recordedHuge === huge, recordedFits === fits]).toEqual([
      true,
      true,
      false,
    ]);
  });

  test('recording runs no getter and no proxy trap, and the action gets the very arguments', () => {
    const touched = [];
    const spyOnAll = new Proxy({}, { get: (_, trap) => void touched.push(trap) });
    const args = [
      Object.defineProperty({}, 'x', { enumerable: true, get: () => touched.push('x') }),
      new Proxy({}, spyOnAll),
    ];
    intercept(join, { with: (...given) => given.every((each, index) => each === args[index]) });
    expect(relay(...args)).toBe(true);
    expect(touched).toEqual([]);
  });
});

describe("Jest's matchers", () => {
  test('work on a mocked function', async () => {
    mock(Mailer);
    intercept(format, { returns: 'x' });
    await welcome('ada');
    label('bob');
    expect(Mailer.send).toHaveBeenCalledTimes(1);
    expect(Mailer.send).toHaveBeenCalledWith('ada', expect.any(String));
    expect(format).toHaveBeenLastCalledWith('bob');
    expect(format).toHaveReturnedWith('x');
    expect(Mailer.greet).not.toHaveBeenCalled();
    expect(format.mock.calls).toEqual([['bob']]);
    expect(() => expect(format).toHaveBeenCalledWith('eve')).toThrow(/format/);
  });

  test('work on a handle, for its pattern alone', () => {
    mock(Mailer);
    const ada = intercept(format, ['ada'], { raises: new Error('no') });
    label('bob');
    expect(() => label('ada')).toThrow('no');
    expect(ada).toHaveBeenCalledTimes(1);
    expect(ada).toHaveBeenNthCalledWith(1, 'ada');
    expect(ada).not.toHaveReturned();
  });
});

describe('inOrder', () => {
  const setUp = () => [intercept(format, { returns: '' }), intercept(db, 'query', { returns: '' })];

  test('holds across targets, with other calls between', () => {
    const [formatted, queried] = setUp();
    query('early');
    label('a');
    query('late');
    inOrder(formatted, queried);
    inOrder(queried, formatted, queried);
    expect(() => inOrder(formatted, formatted)).toThrow('was not called after');
  });

  test('fails with the order that there was', () => {
    const [formatted, queried] = setUp();
    query('q');
    expect(() => inOrder(queried, formatted)).toThrow('But format(…) was never called.');
    label('a');
    expect(() => inOrder(formatted, queried)).toThrow(
      /But db.query\(…\) was not called after format\(…\). The order was:\n {2}1. db.query\("q"\) {2}from \S+subject.ts:\d+\n {2}2. format\("a"\)/,
    );
  });

  test('refuses what is no handle', () => {
    const [formatted] = setUp();
    expect(() => inOrder(formatted)).toThrow('needs two handles or more');
    expect(() => inOrder(formatted, format)).toThrow('argument 2 is [Function format]');
  });
});

describe('explain', () => {
  test('lists the intercepts and calls, of all or of one target', () => {
    mock(db);
    intercept(format, ['ada'], { returns: 'A' });
    label('ada');
    const text = explain().replace(/from (?:\S+\/)?([\w.-]+):\d+/g, 'from $1');
    expect(text).toBe(`In "explain › lists the intercepts and calls, of all or of one target":

format
  Intercepts:
    format("ada") returns "A", answered once  from was-called.test.ts
  Calls:
    1. format("ada")  from subject.ts

Mocked, with no intercepts and no calls: db.query, db.close`);
    expect(explain(db)).not.toContain('format');
  });

  test('says when there is nothing', () => {
    expect(explain(Mailer)).toMatch(/^Nothing of the module mailer is mocked/);
  });
});
