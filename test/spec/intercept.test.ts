import { readdirSync, readFileSync } from 'node:fs';
import { any, clear, intercept, mock, MockerApiError, original, wasCalled } from 'syringe';
import * as Mailer from './app/mailer';
import { format, join, MailError } from './app/mailer';
import { db, Repo, users } from './app/store';
import { label, query, relay, showBanner, welcome } from './app/subject';

describe('actions', () => {
  test('returns gives that very value', () => {
    const value = {};
    intercept(join, { returns: value });
    expect(relay()).toBe(value);
  });

  test('resolves and rejects make a new promise for each call', async () => {
    const error = new Error('down');
    intercept(Mailer, 'send', ['a', any()], { resolves: 7 });
    intercept(Mailer, 'send', ['b', any()], { rejects: error });
    intercept(Mailer, 'send', ['never called', any()], { rejects: error });
    expect(welcome('a')).not.toBe(welcome('a'));
    await expect(welcome('a')).resolves.toBe(7);
    await expect(welcome('b')).rejects.toBe(error);
  });

  test('with gets the arguments and this', () => {
    intercept(db, 'query', {
      with(sql) {
        return [this, sql];
      },
    });
    const [self, sql] = query('x');
    expect([self === db, sql]).toEqual([true, 'x']);
  });

  test('with original runs the real function', () => {
    intercept(format, ['ada'], { with: original });
    intercept(format, ['bob'], { with: (name) => original(format)(name).toUpperCase() });
    expect([label('ada'), label('bob')]).toEqual(['<ada>', '<BOB>']);
    wasCalled(format).twice();
  });

  test('raises throws that very value', () => {
    const error = new Error('down');
    intercept(format, { raises: error });
    expect(() => label('a')).toThrow(error);
  });

  test('raises builds a new error of a class, with its message and fields', () => {
    intercept(format, { raises: MailError, message: 'full', code: 'E_FULL' });
    const [first, second] = [1, 2].map(() => {
      try {
        return label('a');
      } catch (error) {
        return error;
      }
    });
    expect(first).toBeInstanceOf(MailError);
    expect([first.message, first.code]).toEqual(['full', 'E_FULL']);
    expect(first).not.toBe(second);
  });
});

describe('matching', () => {
  const matches = (pattern, ...args) => {
    mock(join);
    intercept(join, pattern, { returns: true });
    return relay(...args) === true;
  };
  const cyclic = () => {
    const value = { name: 'loop' };
    return Object.assign(value, { value });
  };
  class Point {
    x = 1;
  }

  test.each([
    ['left out, anything', undefined, [1, 2], true],
    ['[], no arguments', [], [], true],
    ['null, no arguments', null, [], true],
    ['null, one argument', null, [1], false],
    ['by length', [1], [1, undefined], false],
    ['by position', [1, 2], [2, 1], false],
    ['any(), undefined', [any()], [undefined], true],
    ['any(), a missing argument', [any()], [], false],
    ['NaN', [NaN], [NaN], true],
    ['signed zeros', [0], [-0], false],
    ['a string and a number', ['1'], [1], false],
    ['BigInts', [1n], [1n], true],
    ['equal objects', [{ a: 1, b: 'x' }], [{ b: 'x', a: 1 }], true],
    ['an extra property', [{ a: 1 }], [{ a: 1, b: 2 }], false],
    ['an undefined property', [{ a: 1, b: undefined }], [{ a: 1 }], true],
    ['an instance and a literal', [{ x: 1 }], [new Point()], true],
    ['an object and null', [{ a: { b: 1 } }], [{ a: null }], false],
    ['maps', [new Map([[1, 2]])], [new Map([[1, 3]])], false],
    ['cycles', [cyclic()], [cyclic()], true],
    ['a deep matcher', [{ a: [{ id: expect.any(Number) }] }], [{ a: [{ id: 4 }] }], true],
    ['a deep matcher that fails', [{ a: [{ id: expect.any(Number) }] }], [{ a: [{ id: '4' }] }], false],
    ['objectContaining', [expect.objectContaining({ a: any() })], [{ a: 1, b: 2 }], true],
  ])('%s', (_, pattern, args, expected) => {
    expect(matches(pattern, ...args)).toBe(expected);
  });

  test('an argument made by Node core equals its twin made in the test', () => {
    let error;
    try {
      readFileSync('/no/such/file');
    } catch (thrown) {
      error = thrown;
    }
    const names = readdirSync('.');
    const twins = [Buffer.from('ab'), [...names], new Error(error.message)];
    expect(matches(twins, Buffer.concat([Buffer.from('a'), Buffer.from('b')]), names, error)).toBe(true);
    wasCalled(join, twins).once();
  });

  test('matching does not use up an iterator', () => {
    const iterator = [1, 2].values();
    expect([matches([[3].values()], iterator), ...iterator]).toEqual([false, 1, 2]);
  });

  test('a value with many shared parts is compared part by part, not path by path', () => {
    let shared = {};
    for (let level = 0; level < 45; level++) shared = { left: shared, right: shared };
    expect(matches([shared], shared)).toBe(true);
    wasCalled(join, [shared]).once();
  });

  test('a placeholder takes any arguments, and a reassigned method its new ones', () => {
    const logger = { debug: () => {}, info: (_a) => 1 };
    intercept(logger, 'debug', ['text'], { returns: 1 });
    intercept(logger, 'info', [1], { returns: 2 });
    logger.info = (_a, _b) => 1;
    intercept(logger, 'info', [1, 2], { returns: 3 });
    expect([logger.debug('text'), logger.info(1, 2)]).toEqual([1, 3]);
  });

  test('fewer wildcards win, then the newest', () => {
    intercept(join, ['a', 'b'], { returns: 'exact' });
    intercept(join, ['a', any()], { returns: 'older' });
    intercept(join, [any(), 'c'], { returns: 'newer' });
    intercept(join, [any(), any()], { returns: 'two' });
    intercept(join, { returns: 'all' });
    expect([relay('a', 'b'), relay('a', 'c'), relay('a', 'z'), relay('y', 'z'), relay()]).toEqual([
      'exact',
      'newer',
      'older',
      'two',
      'all',
    ]);
  });

  test('a pattern is what it was when the intercept was made', () => {
    const user = { id: 1 };
    mock(join);
    intercept(join, [user], { returns: 'one' });
    user.id = 2;
    expect([relay({ id: 1 }), relay(user)]).toEqual(['one', undefined]);
  });

  test("the user's equality testers count", () => {
    class Money {
      constructor(
        readonly cents,
        readonly note,
      ) {}
    }
    expect.addEqualityTesters([
      (a, b) => (a instanceof Money && b instanceof Money ? a.cents === b.cents : undefined),
    ]);
    expect(matches([new Money(1, 'a')], new Money(1, 'b'))).toBe(true);
  });
});

describe('queues', () => {
  test('answer in order, and the last keeps answering', () => {
    for (const returns of [1, 2, 3]) intercept(join, [{ id: expect.any(Number) }], { returns });
    expect([1, 2, 3, 4].map((id) => relay({ id }))).toEqual([1, 2, 3, 3]);
  });

  test('a last one that has answered gives way to a later one', () => {
    intercept(join, { returns: 1 });
    expect([relay(), relay()]).toEqual([1, 1]);
    intercept(join, { returns: 2 });
    expect([relay(), relay()]).toEqual([2, 2]);
  });

  test('patterns that differ only under a symbol are different queues', () => {
    const [above, below] = [Symbol('above'), Symbol('below')];
    intercept(join, [{ age: { [above]: 5 } }], { returns: 'old' });
    intercept(join, [{ age: { [below]: 5 } }], { returns: 'young' });
    expect([below, above, above].map((key) => relay({ age: { [key]: 5 } }))).toEqual(['young', 'old', 'old']);
  });

  test('different matchers are different queues', () => {
    intercept(join, [expect.any(Number)], { returns: 'number' });
    intercept(join, [expect.any(String)], { returns: 'string' });
    expect([relay('a'), relay(1)]).toEqual(['string', 'number']);
  });

  test('times answers that many calls before the next', () => {
    intercept(join, { returns: 'a', times: 2 });
    intercept(join, { returns: 'b' });
    expect([relay(), relay(), relay()]).toEqual(['a', 'a', 'b']);
  });

  test('without mock, the rest of the target stays real', () => {
    intercept(Mailer, 'format', { returns: 'x' });
    expect(showBanner()).toBe('real banner');
  });
});

describe('clear', () => {
  const setUp = () => {
    mock(Mailer);
    for (const name of ['format', 'join', 'default']) intercept(Mailer, name, { returns: 'x' });
    return callAll();
  };
  const callAll = () => [label('a'), relay(), showBanner()];

  test.each([
    ['one name', 'format', [undefined, 'x', 'x']],
    ['several', ['format', 'join'], [undefined, undefined, 'x']],
    ['all', undefined, [undefined, undefined, undefined]],
  ])('drops the intercepts and calls of %s', (_, names, expected) => {
    setUp();
    clear(Mailer, names);
    wasCalled(Mailer, 'format').never();
    expect(callAll()).toEqual(expected);
  });

  test('drops nothing if one name is wrong', () => {
    setUp();
    expect(() => clear(Mailer, ['format', 'nope'])).toThrow(MockerApiError);
    expect(label('a')).toBe('x');
  });
});

describe('intercept refuses', () => {
  const ok = { returns: '' };
  test.each([
    [
      'an unknown name',
      () => intercept(Mailer, 'sned', ok),
      /The module mailer has no "sned".\s+Did you mean "send"\?/,
    ],
    ['a far name', () => intercept(db, 'transaction', ok), /db has no "transaction".\s+It has: /],
    [
      'an instance method on a class',
      () => intercept(Repo, 'find', ok),
      /Pass Repo.prototype, or one instance/,
    ],
    ['a field on a prototype', () => intercept(Repo.prototype, 'onChange', ok), /Pass the instance/],
    [
      'a non-function',
      () => intercept(Mailer, 'LIMIT', ok),
      /not a function: it is 5.\s+.*override\(target, 'LIMIT'/,
    ],
    [
      'a module with no name',
      () => intercept(Mailer, ok),
      /needs the name of a function after the module mailer/,
    ],
    ['no action', () => intercept(format, ['a']), /must end with one action/],
    ['an empty action', () => intercept(format, {}), /says nothing to do/],
    ['two actions', () => intercept(format, { returns: 1, raises: 2 }), /has both "returns" and "raises"/],
    ['a misspelt action', () => intercept(format, { return: 1 }), /unknown key, "return"/],
    ['a value for an action', () => intercept(format, 7), /must be an object or a function, but it is 7/],
    ['with and no function', () => intercept(format, { with: 'x' }), /write \{ returns: value \}/],
    [
      'fields and no class',
      () => intercept(format, { raises: new Error(), code: 1 }),
      /Fields go with an error class/,
    ],
    ['bad times', () => intercept(format, { ...ok, times: -1 }), /must be a whole number/],
    [
      'arguments that are no array',
      () => intercept(Mailer, 'format', 'a', ok),
      /For one argument, write \["a"\]/,
    ],
    [
      'too many arguments',
      () => intercept(format, ['a', 'b'], ok),
      /format takes at most 1 argument, but the intercept lists 2/,
    ],
    ['too many beside a default', () => intercept(Mailer, 'pad', ['a', 1, 2], ok), /at most 2 arguments/],
    [
      'too few',
      () => intercept(Mailer, 'send', [], ok),
      /send takes at least 1 argument, but the intercept lists 0/,
    ],
    ['too many for a method', () => intercept(users, 'find', [1, 2], ok), /users.find takes at most 1/],
    ['too few for a method', () => intercept(users, 'find', [], ok), /at least 1/],
    ["too few for an object's method", () => intercept(db, 'query', null, ok), /db.query takes at least 1/],
    ['too few for a constructor', () => intercept(Repo, [], ok), /Repo takes at least 1/],
    ['too many for a constructor', () => intercept(Repo, ['a', 'b'], ok), /Repo takes at most 1/],
  ])('%s', (_, misuse, message) => {
    expect(misuse).toThrow(message);
    expect(misuse).toThrow(MockerApiError);
    expect([label('a'), query('q')]).toEqual(['<a>', 'main: q']);
  });

  test.each([
    ['pad', ['a']],
    ['pad', ['a', 2]],
    ['send', ['a']],
    ['send', ['a', 'b']],
    ['join', [1, 2, 3, 4]],
  ])('but never a count that %s can take: %j', (name, args) => {
    intercept(Mailer, name, args, { returns: 'ok' });
    expect(Mailer[name](...args)).toBe('ok');
  });
});
