import * as path from 'node:path';
import { adapter, behaviour, configure, InvalidDependencyError, type AdapterOptions } from 'syringe/wiring';
import { incomplete, Mailer, ses, smtp, thrownBy, type MailerApi } from './mailers';

class Outbox implements MailerApi {
  #sent = 0;
  send(to: string, body: string) {
    return `${++this.#sent}:${to}:${body}`;
  }
  verify() {
    return this.#sent > 0;
  }
}

describe.each(['switchable', 'fixed', 'lookup'] as const)('adapter in %s mode', (mode) => {
  const modeOptions = (select: () => never): object => (mode === 'lookup' ? { mode, select } : { mode });
  const bare = (options?: AdapterOptions<MailerApi>) =>
    adapter(Mailer, { ...options, ...modeOptions(() => undefined as never) });

  function using(implementation: MailerApi, options?: AdapterOptions<MailerApi>) {
    const mailer = adapter(Mailer, { ...options, ...modeOptions(() => implementation as never) });
    if (mode !== 'lookup') configure(mailer, implementation);
    return mailer;
  }

  test('passes arguments, results and errors through', () => {
    const down = new Error('down');
    const mailer = using({
      send: ses.send,
      verify() {
        throw down;
      },
    });

    expect(mailer.send('ada', 'hi')).toBe('ses:ada:hi');
    expect(thrownBy(() => mailer.verify('ada'))).toBe(down);
  });

  test('uses the default when it has nothing else', () => {
    expect(bare({ default: smtp }).send('ada', 'hi')).toBe('smtp:ada:hi');
    expect(using(ses, { default: smtp }).send('ada', 'hi')).toBe('ses:ada:hi');
  });

  test('calls inherited methods on their instance, also when detached', () => {
    const { send, verify } = using(new (class extends Outbox {})());

    expect([verify('ada'), send('ada', 'hi'), verify('ada')]).toEqual([false, '1:ada:hi', true]);
  });

  test('takes a module namespace', () => {
    const Paths = behaviour('Paths', { extname: 1 });
    const paths = adapter(Paths, { default: path, ...modeOptions(() => undefined as never) });

    expect(paths.extname('a.txt')).toBe('.txt');
  });

  test('takes a stub that is a proxy', () => {
    const stub = new Proxy(() => 'stubbed', { get: (_fn, key) => (key === 'length' ? 0 : undefined) });

    expect(using({ send: stub, verify: smtp.verify }).send('ada', 'hi')).toBe('stubbed');
  });

  test("is an ordinary object with the behaviour's functions only, and meets it", () => {
    const mailer = using({ ...smtp, close() {} } as MailerApi);
    const ordinary = { value: expect.any(Function), enumerable: true, writable: true, configurable: true };

    expect(Object.getOwnPropertyDescriptors(mailer)).toEqual({ send: ordinary, verify: ordinary });
    expect(Object.isExtensible(mailer)).toBe(true);
    expect(Mailer.accepts(mailer)).toBe(true);
  });

  test('throws from the line of a call made with no implementation', () => {
    const error = thrownBy(() => bare().send('ada', 'hi'));
    const remedy = mode === 'lookup' ? 'Return one from select()' : 'Pass one to configure()';

    expect(error.message).toBe(`The Mailer adapter has no implementation of send. ${remedy}.`);
    expect(error.stack?.split('\n')[1]).toContain(__filename);
  });

  test('lets whenUnconfigured answer such a call', () => {
    const mailer = bare({ whenUnconfigured: (name, args) => [name, args] });

    expect(mailer.send('ada', 'hi')).toEqual(['send', ['ada', 'hi']]);
  });

  test('refuses an unfit default at once', () => {
    expect(() => bare({ default: incomplete })).toThrow('Invalid Mailer: verify is missing.');
  });

  test('with validate: false, takes a part of an implementation and names what a call misses', () => {
    const mailer = using(incomplete, { validate: false });

    expect(mailer.send('ada', 'hi')).toBe('smtp:ada:hi');
    expect(() => mailer.verify('ada')).toThrow('The Mailer adapter has no implementation of verify.');
  });
});

describe('adapter with select', () => {
  function selecting(options?: Pick<AdapterOptions<MailerApi>, 'default' | 'log'>) {
    const settings: { mailer?: MailerApi | null } = {};
    return {
      settings,
      mailer: adapter(Mailer, { ...options, mode: 'lookup', select: () => settings.mailer }),
    };
  }

  test('asks on each call, and not before', () => {
    const select = jest.fn().mockReturnValueOnce(ses).mockReturnValueOnce(null);
    const mailer = adapter(Mailer, { default: smtp, mode: 'lookup', select });

    expect(select).not.toHaveBeenCalled();
    expect([mailer.send('a', 'b'), mailer.send('a', 'b')]).toEqual(['ses:a:b', 'smtp:a:b']);
  });

  test('refuses an unfit selection each time, and recovers', () => {
    const { settings, mailer } = selecting();

    settings.mailer = incomplete;
    expect(() => mailer.send('a', 'b')).toThrow('Invalid Mailer: verify is missing.');
    expect(() => mailer.send('a', 'b')).toThrow(InvalidDependencyError);
    settings.mailer = false as never;
    expect(() => mailer.send('a', 'b')).toThrow('Invalid Mailer: it is not an object.');
    settings.mailer = ses;
    expect(mailer.send('a', 'b')).toBe('ses:a:b');
  });

  test('checks each implementation once', () => {
    const { settings, mailer } = selecting();
    const read = jest.fn(() => smtp.verify);
    const watched = Object.defineProperty({ ...smtp }, 'verify', { get: read });

    for (settings.mailer of [watched, ses, watched]) mailer.send('a', 'b');

    expect(read).toHaveBeenCalledTimes(1);
  });

  test('logs when the selection changes', () => {
    const log = jest.fn();
    const { settings, mailer } = selecting({ default: smtp, log });

    for (settings.mailer of [undefined, ses, ses, null]) mailer.verify('ada');

    expect(log.mock.calls).toEqual([
      [{ name: 'Mailer', previous: smtp, current: ses }],
      [{ name: 'Mailer', previous: ses, current: smtp }],
    ]);
  });
});

describe('adapter with bad options', () => {
  test.each([
    [
      { defaults: smtp },
      'has no option defaults. Use one of: default, mode, validate, select, whenUnconfigured, log.',
    ],
    [{ mode: 'static' }, 'has no mode static. Use one of: switchable, fixed, lookup.'],
    [{ mode: 'lookup' }, "needs both mode 'lookup' and select, or neither."],
    [{ select: () => smtp }, "needs both mode 'lookup' and select, or neither."],
    [{ mode: 'lookup', select: smtp }, 'needs a function for select.'],
    [{ whenUnconfigured: 'ignore' }, 'needs a function for whenUnconfigured.'],
    [{ log: true }, 'needs a function for log.'],
  ])('refuses %j', (options, message) => {
    expect(() => adapter(Mailer, options as never)).toThrow(`The Mailer adapter ${message}`);
  });

  test('refuses what is not a behaviour', () => {
    expect(() => adapter(smtp as never)).toThrow('Call adapter(behaviour, options).');
  });
});
