import { adapter, configure, InvalidDependencyError } from 'syringe/wiring';
import { incomplete, Mailer, ses, smtp, thrownBy } from './mailers';

describe('configure', () => {
  test('switches one adapter, any number of times', () => {
    const mailer = adapter(Mailer);
    const other = adapter(Mailer, { default: smtp });

    configure(mailer, smtp);
    expect(mailer.send('a', 'b')).toBe('smtp:a:b');
    configure(mailer, ses);
    expect([mailer.send('a', 'b'), other.send('a', 'b')]).toEqual(['ses:a:b', 'smtp:a:b']);
  });

  test('logs each change once it is made, and nothing else', () => {
    const seen: unknown[] = [];
    const mailer = adapter(Mailer, {
      default: smtp,
      log: (change) => seen.push(change, mailer.send('a', 'b')),
    });

    expect(() => configure(mailer, incomplete)).toThrow(InvalidDependencyError);
    configure(mailer, ses);
    configure(mailer, ses);

    expect(seen).toEqual([{ name: 'Mailer', previous: smtp, current: ses }, 'ses:a:b']);
  });

  test('follows an implementation that is itself an adapter', () => {
    const inner = adapter(Mailer, { default: smtp });
    const outer = adapter(Mailer);

    configure(outer, inner);
    configure(inner, ses);

    expect(outer.send('a', 'b')).toBe('ses:a:b');
  });

  describe.each(['switchable', 'fixed'] as const)('in %s mode', (mode) => {
    test.each([smtp, undefined])('reaches a function that was kept earlier (default %#)', (initial) => {
      const mailer = adapter(Mailer, { mode, default: initial });
      const { send } = mailer;

      configure(mailer, ses);

      expect(send('a', 'b')).toBe('ses:a:b');
    });

    test('leaves alone an accessor on the adapter, and switches the function behind it', () => {
      const mailer = adapter(Mailer, { mode });
      const { send } = mailer;
      const accessor = { get: jest.fn(), set: jest.fn() };
      Object.defineProperty(mailer, 'send', accessor);

      configure(mailer, ses);

      expect(accessor.get).not.toHaveBeenCalled();
      expect(accessor.set).not.toHaveBeenCalled();
      expect(send('a', 'b')).toBe('ses:a:b');
      expect(Object.getOwnPropertyDescriptor(mailer, 'send')).toMatchObject(accessor);
    });

    test.each([
      [incomplete, 'verify is missing'],
      [{ ...ses, send: (to: string) => to }, 'send has arity 1, not 2'],
      [undefined, 'it is missing'],
    ])('refuses %j and changes nothing', (unfit, problem) => {
      const mailer = adapter(Mailer, { mode, default: smtp });
      const error = thrownBy(() => configure(mailer, unfit as never));

      expect(error).toBeInstanceOf(InvalidDependencyError);
      expect(error.message).toBe(`Invalid Mailer: ${problem}. Pass one that fits.`);
      expect(error.stack?.split('\n')[1]).toContain(__filename);
      expect(mailer.send('a', 'b')).toBe('smtp:a:b');
      configure(mailer, ses);
      expect(mailer.send('a', 'b')).toBe('ses:a:b');
    });
  });

  test('changes nothing when an unchecked implementation cannot be read', () => {
    const mailer = adapter(Mailer, { default: smtp, validate: false });
    const unready = {
      send: ses.send,
      get verify(): never {
        throw new Error('not ready');
      },
    };

    expect(() => configure(mailer, unready)).toThrow('not ready');
    expect(() => configure(mailer, null as never)).toThrow('Invalid Mailer: it is not an object.');
    expect(mailer.send('a', 'b')).toBe('smtp:a:b');
  });

  test('refuses a second implementation for a fixed adapter', () => {
    const mailer = adapter(Mailer, { mode: 'fixed' });
    configure(mailer, smtp);

    expect(() => configure(mailer, ses)).toThrow(
      "The Mailer adapter is fixed and already configured. Use mode 'switchable'.",
    );
    expect(mailer.send('a', 'b')).toBe('smtp:a:b');
  });

  test('refuses a lookup adapter', () => {
    const mailer = adapter(Mailer, { mode: 'lookup', select: () => smtp });

    expect(() => configure(mailer, ses)).toThrow(
      'The Mailer adapter is in lookup mode. Use select(), not configure().',
    );
    expect(mailer.send('a', 'b')).toBe('smtp:a:b');
  });

  test('refuses a loop of adapters', () => {
    const inner = adapter(Mailer, { default: smtp });
    const outer = adapter(Mailer, { default: inner });
    const message = 'The Mailer adapter would call itself. Pass another implementation.';

    expect(() => configure(inner, inner)).toThrow(message);
    expect(() => configure(inner, outer)).toThrow(message);
    expect(outer.send('a', 'b')).toBe('smtp:a:b');
  });

  test.each([smtp, Mailer, undefined])('refuses what is not an adapter (%#)', (value) => {
    expect(() => configure(value as never, ses)).toThrow('Call configure(adapter, implementation).');
  });
});
