import * as path from 'node:path';
import { runInNewContext } from 'node:vm';
import { transformSync } from '@babel/core';
import { behaviour, InvalidDependencyError } from 'syringe/wiring';
import { incomplete, Mailer, smtp, thrownBy } from './mailers';

describe('behaviour', () => {
  test('carries a copy of its name and arities under a registered symbol', () => {
    const arities = { now: 0, log: 'any' as const };
    const Clock = behaviour('Clock', arities);
    arities.now = 5;

    expect(Clock.name).toBe('Clock');
    expect(Reflect.get(Clock, Symbol.for('syringe.behaviour'))).toEqual({
      name: 'Clock',
      arities: { now: 0, log: 'any' },
    });
  });

  test.each([-1, 1.5, NaN, '2', undefined])('refuses the arity %p', (arity) => {
    expect(() => behaviour('Clock', { now: arity as never })).toThrow(
      "Clock.now needs an arity: a whole number or 'any'.",
    );
  });

  test('refuses a call without a name or without arities', () => {
    expect(() => behaviour({ now: 0 } as never, undefined as never)).toThrow(
      'Call behaviour(name, arities).',
    );
    expect(() => behaviour('Clock', null as never)).toThrow('Call behaviour(name, arities).');
  });
});

describe('check', () => {
  test('returns what fits', () => {
    expect(Mailer.check(smtp)).toBe(smtp);
  });

  test('lists every problem', () => {
    const Store = behaviour('Store', { get: 1, put: 2, drop: 1, close: 0 });
    const error = thrownBy(() => Store.check({ put: (key: string) => key, drop: 7, close() {} }));

    expect(error).toBeInstanceOf(InvalidDependencyError);
    expect(error.name).toBe('InvalidDependencyError');
    expect(error.message).toBe(
      'Invalid Store: get is missing; put has arity 1, not 2; drop is not a function. Pass one that fits.',
    );
  });

  test.each([
    [undefined, 'missing'],
    [null, 'not an object'],
    ['smtp', 'not an object'],
  ])('refuses %p', (value, problem) => {
    expect(() => Mailer.check(value)).toThrow(`Invalid Mailer: it is ${problem}.`);
  });

  test("starts the stack in the caller's file", () => {
    expect(thrownBy(() => Mailer.check({})).stack?.split('\n')[1]).toContain(__filename);
  });
});

describe('accepts', () => {
  test('answers without throwing, also when detached', () => {
    expect([smtp, incomplete, null, undefined, 7].filter(Mailer.accepts)).toEqual([smtp]);
  });

  test('finds inherited methods, static methods and the exports of a module', () => {
    const Namer = behaviour('Namer', { dirname: 1 });
    class Base {
      static dirname(file: string) {
        return file;
      }
      dirname(file: string) {
        return file;
      }
    }
    class Derived extends Base {}

    expect([new Derived(), Derived, path].map(Namer.accepts)).toEqual([true, true, true]);
  });
});

describe('an arity of 2', () => {
  const Pair = behaviour('Pair', { f: 2 });
  // Evaluated from text, so that the test's own compiler cannot reshape the parameter list.
  const accepts = (source: string) => Pair.accepts({ f: runInNewContext(source) });

  test.each([
    '(a, b) => 0',
    '() => 0',
    '(...all) => 0',
    '(a, b = 1) => 0',
    '(a, b, c = 1) => 0',
    '(a, ...rest) => 0',
    'async (a, { b } = {}) => 0',
    '(function* named(a, b = 1) {})',
    '({ a = f(1, 2) }, b = 1) => 0',
    '({ a = ")}" }, b = 1) => 0',
    '({ a = /\\)}\\)/ }, b = 1) => 0',
    '({ a = `})` }, b = 1) => 0',
    '(a /* ) */, b = 1) => 0',
    "(a, // don't )\n b = 1) => 0",
    '({ [String(1)](a, b = 1) {} })[1]',
    '({ "f()"(a, b = 1) {} })["f()"]',
    '(function (a) { return arguments[1]; })',
    '((a, b = 1) => 0).bind(null)',
    'new Proxy((a, b = 1) => 0, {})',
    'new Proxy(() => 0, { get: (fn, key) => (key === "length" ? 0 : undefined) })',
    'Array.from',
    'Object.assign((a, b = 1) => 0, { toString: () => "a => 0" })',
  ])('is met by %s', (source) => {
    expect(accepts(source)).toBe(true);
  });

  test.each([
    '(a) => 0',
    'a => f(b = 1, ...c)',
    'async a => (b = 1)',
    '(function (a) { const b = [...a]; })',
    '({ a = 1, ...rest }) => 0',
    '([a = 1]) => 0',
    '(a /* , b = 1 */) => 0',
    '({ [String(1)](a) {} })[1]',
    '(a, b, c) => 0',
    '((a, b, c) => 0).bind(null)',
  ])('is not met by %s', (source) => {
    expect(accepts(source)).toBe(false);
  });

  test.each(['(a, b = 1) => b', '(a, ...b) => b', 'async function (a, b = 1) {}'])(
    'is met by %s after Babel has compiled it to ES5',
    (source) => {
      const compiled = transformSync(`var f = ${source}; f;`, {
        configFile: false,
        presets: [['@babel/preset-env', { targets: 'ie 11' }]],
      });
      const f = runInNewContext(compiled!.code!);

      expect(f).toHaveLength(1);
      expect(Pair.accepts({ f })).toBe(true);
    },
  );
});

test("the arity 'any' is met by every function and nothing else", () => {
  const Logger = behaviour('Logger', { log: 'any' });

  expect(Logger.accepts({ log: (a: 1, b: 2, c: 3) => [a, b, c] })).toBe(true);
  expect(Logger.accepts({ log: 'stdout' })).toBe(false);
});
