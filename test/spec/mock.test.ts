import { mock, MockerApiError, intercept, wasCalled, double } from 'syringe';
import * as Mailer from './app/mailer';
import { format } from './app/mailer';
import * as Quota from './app/quota';
import * as Store from './app/store';
import * as Subject from './app/subject';
import { expectedWarnings } from './support';

const warnings = expectedWarnings();

describe('mock', () => {
  test('makes calls return undefined, and records them', () => {
    mock(Mailer);
    expect(Subject.label('ada')).toBeUndefined();
    expect(wasCalled(Mailer, 'format').calls).toStrictEqual([['ada']]);
  });

  test('is gone in the next test', () => {
    expect(Subject.label('ada')).toBe('<ada>');
  });

  test("gives the sandbox's promise of undefined from an async function", async () => {
    mock(Mailer);
    const result = Subject.welcome('ada');
    expect(result).toBeInstanceOf(Promise);
    expect(await result).toBeUndefined();
  });

  test('takes one imported function and leaves its neighbours', () => {
    mock(format);
    expect([Subject.label('ada'), Subject.showBanner()]).toEqual([undefined, 'real banner']);
  });

  test('covers a default export', () => {
    mock(Mailer);
    expect(Subject.showBanner()).toBeUndefined();
    wasCalled(Mailer, 'default').once();
  });

  test('leaves data and error classes real', () => {
    const { MailError } = Mailer;
    mock(Mailer);
    mock(Store);
    expect(Mailer.MailError).toBe(MailError);
    expect(Mailer.FROM).toBe('hello@example.com');
    expect([new Store.Index([[1, 2]]).get(1), Store.root.parseInt('3')]).toEqual([2, 3]);
    expect(Store.TABLES.map((name) => name.toUpperCase())).toEqual(['USERS']);
  });

  test('reaches the object literals inside an exported one', () => {
    mock(Store);
    expect([Store.api.users.admins.remove(), Store.api.version]).toEqual([undefined, 1]);
  });

  test('with noAutoMock runs the original and still records', () => {
    mock(Mailer, { noAutoMock: true });
    intercept(Mailer, 'format', ['bob'], { returns: 'B' });
    expect([Subject.label('ada'), Subject.label('bob')]).toEqual(['<ada>', 'B']);
    wasCalled(Mailer, 'format').twice();
  });

  test('starts afresh when repeated', () => {
    mock(Mailer);
    intercept(Mailer, 'format', { returns: 'old' });
    Subject.label('ada');
    mock(Mailer, { noAutoMock: true });
    wasCalled(Mailer, 'format').never();
    expect(Subject.label('ada')).toBe('<ada>');
  });

  test("leaves a module's calls to itself real, and says so unless it is told that this is meant", () => {
    mock(Mailer, { noAutoMock: true });
    expect(Subject.hello('ada')).toBe('Hello <ada>');
    mock(Mailer, { noAutoMock: true, internalCalls: false });
    intercept(Mailer, 'format', { returns: 'X' });
    expect([Subject.hello('ada'), warnings]).toEqual(['Hello <ada>', []]);

    mock(Mailer, { noAutoMock: true });
    intercept(Mailer, 'format', { returns: 'X' });
    expect(Subject.hello('ada')).toBe('Hello <ada>');
    expect(warnings.splice(0)).toEqual([
      expect.stringMatching(/mailer.ts:13 called format from inside its own module[^]*internalCalls: true/),
    ]);
  });

  test('catches them with internalCalls', () => {
    mock(Mailer, { noAutoMock: true, internalCalls: true });
    intercept(Mailer, 'format', { returns: 'X' });
    expect(Subject.hello('ada')).toBe('Hello X');
  });
});

describe('mock with a fake', () => {
  test('sends calls to its functions, after the intercepts', () => {
    const fake = {
      mark: '!',
      format(name) {
        return name + this.mark;
      },
    };
    mock(Mailer, { with: fake });
    intercept(Mailer, 'format', ['bob'], { returns: 'B' });
    expect([Subject.label('ada'), Subject.label('bob'), Subject.showBanner()]).toEqual([
      'ada!',
      'B',
      undefined,
    ]);
    wasCalled(Mailer, 'format').twice();
  });

  test('reaches the methods of exported objects', () => {
    mock(Store, { with: { db: { query: (sql) => `fake ${sql}` } } });
    expect(Subject.query('x')).toBe('fake x');
  });

  test('takes a function for a function, and an object or a class for a class', () => {
    mock(format, { with: () => 'fake' });
    expect(Subject.label('ada')).toBe('fake');

    mock(Store.Repo, { with: { find: (id) => id + 1 } });
    expect([Subject.openRepo('t').find(1), Subject.findUser(2)]).toEqual([2, 3]);

    class FakeRepo {
      constructor(readonly table) {}
      find() {
        return this.table;
      }
    }
    mock(Store.Repo, { with: FakeRepo });
    expect(Subject.openRepo('t').find(1)).toBe('t');
  });

  test('may be spread from the module while that is mocked', () => {
    mock(Mailer);
    mock(Mailer, { with: { ...Mailer, greet: () => 'fake' } });
    expect([Subject.label('a'), Subject.hello('a')]).toEqual(['<a>', 'fake']);
  });

  test('takes a double', () => {
    const fake = double();
    fake.format.mockReturnValue('doubled');
    mock(Mailer, { with: fake });
    expect(Subject.label('ada')).toBe('doubled');
  });

  test('refuses a name that the target lacks, and mocks nothing', () => {
    expect(() => mock(Mailer, { with: { fromat: () => '' } })).toThrow(
      /The fake has a function that its target lacks. The module mailer has no "fromat".\s+Did you mean "format"\?/,
    );
    expect(Subject.label('ada')).toBe('<ada>');
  });
});

describe('mock refuses', () => {
  test.each([
    ['a path', () => mock('./app/mailer'), /never a path. Write `import \* as Name from '.\/app\/mailer'`/],
    [
      'undefined',
      () => mock(undefined),
      /needs a target, but it got undefined.\s+Check that the import exists/,
    ],
    ['a number', () => mock(4), /needs a target, but it got 4/],
    ['a promise', () => mock(Promise.resolve()), /Await it first/],
    ['a local function', () => mock(function local() {}), /cannot take over local: no import leads to it/],
    ['a module of constants', () => mock(Quota), /The module quota has no functions to mock.\s+.*override/],
    ['the global object', () => mock(globalThis), /Name the one you mean/],
    [
      'an unknown option',
      () => mock(Mailer, { noAutomock: true }),
      /no option "noAutomock".\s+Did you mean "noAutoMock"/,
    ],
    ['a fake in place of the options', () => mock(Mailer, { send() {} }), /write { with: { send } }/],
    [
      'an option of the wrong type',
      () => mock(Mailer, { noAutoMock: 1 }),
      /must be true or false, but it is 1/,
    ],
    ['a name for options', () => mock(Mailer, 'send'), /write intercept\(target, 'send', action\)/],
    [
      'a fake that is no object',
      () => mock(Mailer, { with: 3 }),
      /The fake for the module mailer must be an object/,
    ],
    [
      'a constant that the module lacks',
      () => mock(Mailer, { with: { LIMT: 1 } }),
      /The fake has a value that its target lacks[^]*Did you mean "LIMIT"[^]*verify: false/,
    ],
    ['a factory', () => mock(Mailer, () => ({})), /write mock\(target, \{ with: fake \}\)/],
    ['data for a function', () => mock(Mailer, { with: { format: 'x' } }), /"format" must be a function/],
  ])('%s', (_, misuse, message) => {
    expect(misuse).toThrow(message);
    expect(misuse).toThrow(MockerApiError);
    expect(Subject.label('ada')).toBe('<ada>');
  });

  test("with the sandbox's Error, and a stack that starts in the test", () => {
    expect.assertions(2);
    try {
      mock(4);
    } catch (error) {
      expect(error).toBeInstanceOf(Error);
      expect(error.stack.split('\n').find((line) => /^\s+at /.test(line))).toContain('mock.test.ts');
    }
  });
});
