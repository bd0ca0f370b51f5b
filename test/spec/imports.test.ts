import * as fs from 'node:fs';
import * as os from 'os';
import { intercept, mock, override, wasCalled } from 'syringe';
import validator from 'validator';
import * as Barrel from './app/barrel';
import { Child, handle } from './app/kept';
import * as Mailer from './app/mailer';
import * as Marked from './app/marked';
import * as Quota from './app/quota';
import * as Store from './app/store';
import * as Subject from './app/subject';
import * as ChildProcess from 'node:child_process';
import { collectWarnings, meeting } from './support';

const warnings = collectWarnings();

describe.each(Object.keys(Subject.formatters))('a function used in the %s way', (way) => {
  test('is real with nothing mocked', async () => {
    expect(await Subject.formatters[way]('ada')).toBe('<ada>');
  });

  test.each([
    ['its module', () => intercept(Mailer, 'format', { returns: 'mocked' })],
    ['a barrel, by another name', () => intercept(Barrel, 'render', { returns: 'mocked' })],
    ['its value', () => intercept(Mailer.format, { returns: 'mocked' })],
  ])('is intercepted through %s', async (_, setUp) => {
    setUp();
    expect(await Subject.formatters[way]('ada')).toBe('mocked');
    wasCalled(Mailer, 'format').once();
  });
});

test('a function is one target through re-exports of every form', () => {
  intercept(Mailer, 'pad', { with: (text) => `${text}!` });
  expect(Subject.pads()).toEqual(['a!', 'b!', 'c!']);
});

test('a module from import() is a target', async () => {
  mock(await import('./app/mailer'));
  expect(Subject.label('ada')).toBeUndefined();
});

test('a CommonJS package from npm is a target, and is as it was afterwards', () => {
  intercept(validator, 'isEmail', { returns: true });
  expect(Subject.isEmail('nonsense')).toBe(true);
});

test('the package is real again', () => {
  expect(Subject.isEmail('nonsense')).toBe(false);
});

describe('Node built-ins', () => {
  test('fs is node:fs, under every import form', async () => {
    intercept(fs, 'existsSync', ['/nowhere'], { returns: true });
    intercept(fs.promises, 'readFile', { resolves: 'text' });
    expect(Subject.exists('/nowhere')).toEqual([true, true]);
    expect(await Subject.read('/nowhere')).toEqual(['text', 'text']);
  });

  test('mock covers exported objects, and patches nothing that Jest or a library uses', async () => {
    const real = process.getBuiltinModule('fs');
    // Some of its exports replace their own getter when they are first read.
    Object.values(real);
    const before = [real, real.promises, real.ReadStream.prototype].map(Object.getOwnPropertyDescriptors);
    mock(fs);
    expect(Subject.exists('.')).toEqual([undefined, undefined]);
    expect(await Subject.read('/nowhere')).toEqual([undefined, undefined]);
    expect([real, real.promises, real.ReadStream.prototype].map(Object.getOwnPropertyDescriptors)).toEqual(
      before,
    );
    expect(real.existsSync('.')).toBe(true);
  });

  test('a method of process is reached through its named import', () => {
    intercept(process, 'cwd', { returns: '/fake' });
    expect(Subject.directory()).toBe('/fake');
  });

  test('a mocked built-in class builds instances of stubs', () => {
    mock(fs);
    const stream = new fs.ReadStream('/nowhere');
    stream.close();
    expect(stream).toBeInstanceOf(fs.ReadStream);
    wasCalled(stream, 'close').once();
  });

  test("a built-in's prototype is refused", () => {
    expect(() => mock(fs.Stats.prototype)).toThrow('belongs to a Node built-in');
  });

  test('internalCalls is refused for code that was not compiled', () => {
    expect(() => mock(fs, { internalCalls: true })).toThrow('the plugin did not compile it');
  });
});

describe('override', () => {
  test.each([
    ['its module', Mailer],
    ['a barrel', Barrel],
  ])("changes a constant through %s, and never another module's of equal name and value", (_, module) => {
    override(module, 'LIMIT', 1);
    expect(Subject.limits()).toEqual({ named: 1, namespace: 1, barrel: 1 });
    expect(Mailer.isOverLimit(2)).toBe(true);
    expect(Subject.quotas()).toEqual([5, 5, 5]);
  });

  test('reaches a namespace that a barrel exports', () => {
    override(Barrel.Quota, 'LIMIT', 0);
    expect([Quota.LIMIT, ...Subject.quotas(), Mailer.LIMIT]).toEqual([0, 0, 0, 0, 5]);
  });

  test("changes a built-in's constant for compiled code only", () => {
    override(os, 'EOL', '|');
    expect([Subject.lineEnd(), process.getBuiltinModule('os').EOL]).toEqual(['|', '\n']);
  });

  test('replaces an exported object', () => {
    override(Store, 'db', { query: () => 'other' });
    expect(Subject.query('x')).toBe('other');
  });

  const meet = meeting(2);
  test.concurrent.each([1, 2])(
    'gives concurrent test %i its own constant, property and variable',
    async (value) => {
      override(Mailer, 'LIMIT', value);
      override(Store.db, 'name', `db${value}`);
      override(process.env, 'SYRINGE_EXAMPLE', String(value));
      await meet();
      expect([Subject.limits().named, Store.db.name, process.env.SYRINGE_EXAMPLE]).toEqual([
        value,
        `db${value}`,
        String(value),
      ]);
    },
  );

  describe('and then an assignment', () => {
    class Oven {
      #heat = 0;
      get heat() {
        return this.#heat;
      }
      set heat(value) {
        this.#heat = value;
      }
    }
    const [state, oven] = [{ count: 0 }, new Oven()];

    test("is the test's own too", () => {
      override(state, 'count', 100);
      override(oven, 'heat', 50);
      override(process.env, 'SYRINGE_UNSET', 'set');
      state.count++;
      oven.heat += 1;
      expect([state.count, oven.heat, { ...process.env }.SYRINGE_UNSET]).toEqual([101, 51, 'set']);
    });
    afterAll(() =>
      expect([state.count, oven.heat, Object.keys(oven), 'SYRINGE_UNSET' in process.env]).toEqual([
        0,
        0,
        [],
        false,
      ]),
    );
  });

  test('refuses an unknown name', () => {
    expect(() => override(Mailer, 'LIMT', 1)).toThrow('Did you mean "LIMIT"?');
  });
});

describe('references kept at load time', () => {
  test('a marked import runs the real function with nothing mocked', async () => {
    expect([Marked.routes.format('a'), Marked.routes.greet('a'), Marked.boundQuery('q')]).toEqual([
      '<a>',
      'Hello <a>',
      'main: q',
    ]);
    expect(await Marked.run(process.execPath, ['-p', '1'], { env: {} })).toEqual({
      stdout: '1\n',
      stderr: '',
    });
  });

  test("a marked import meets each test's mock", () => {
    intercept(Mailer, 'format', { returns: 'F' });
    intercept(Mailer, 'greet', { returns: 'G' });
    intercept(Store.db, 'query', { returns: 'Q' });
    expect([
      Marked.routes.format('a'),
      Marked.routes.greet('a'),
      Marked.viaDeps('a'),
      Marked.boundQuery('q'),
    ]).toEqual(['F', 'G', 'G', 'Q']);
  });

  test('so does a method destructured from a marked object', async () => {
    intercept(Store.db, 'close', { resolves: 'fake' });
    expect(await Marked.shutDown()).toBe('fake');
  });

  test('promisify(execFile) does not go round the mock', async () => {
    intercept(ChildProcess, 'execFile', { with: (_file, _args, done) => done(null, 'out', 'err') });
    intercept(ChildProcess, 'execFile', { resolves: { stdout: 'resolved' } });
    expect(await Marked.run('no-such-program', [])).toEqual({ stdout: 'out', stderr: 'err' });
    expect(await Marked.run('no-such-program', [])).toEqual({ stdout: 'resolved' });
  });

  test('an unmarked one meets the mock too, where the test file names its target', () => {
    mock(Mailer);
    mock(Store);
    expect([handle('a'), new Child().ping()]).toEqual([undefined, undefined]);
    expect(warnings.filter((text) => text.includes('kept a reference'))).toEqual([]);
  });
});
