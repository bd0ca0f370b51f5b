import { adapter, configure, defineModule, InvalidDependencyError } from 'syringe/wiring';
import { incomplete, Mailer, ses, smtp, thrownBy } from './mailers';

const shout = (text: string) => text.toUpperCase();
const Greeter = defineModule(
  'Greeter',
  { mailer: Mailer, format: 1 },
  ({ mailer, format }) => ({ greet: (to: string) => mailer.send(to, format('hi')) }),
  { defaults: { mailer: smtp } },
);

describe('defineModule', () => {
  test('builds nothing until asked', () => {
    const factory = jest.fn();

    expect(defineModule('Idle', {}, factory).name).toBe('Idle');
    expect(factory).not.toHaveBeenCalled();
  });

  test.each([
    [{ mailer: incomplete }, 'mailer', 'Invalid mailer for Bad: verify is missing. Pass one that fits.'],
    [{ mail: smtp }, 'mail', 'Bad has no dependency mail. Use one of: mailer.'],
  ])('refuses the defaults %j', (defaults, dependency, message) => {
    const error = thrownBy(() => defineModule('Bad', { mailer: Mailer }, () => ({}), { defaults } as never));

    expect(error).toBeInstanceOf(InvalidDependencyError);
    expect(error).toMatchObject({ module: 'Bad', dependency, message });
  });

  test.each([smtp, undefined, -1])('refuses a parameter declared as %j', (declared) => {
    expect(() => defineModule('Bad', { mailer: declared as never }, () => ({}))).toThrow(
      "Bad.mailer needs a behaviour or an arity: a whole number or 'any'.",
    );
  });

  test('refuses a missing factory and an unknown option', () => {
    expect(() => defineModule('Bad', {}, undefined as never)).toThrow(
      'Call defineModule(name, parameters, factory).',
    );
    expect(() => defineModule('Bad', {}, () => ({}), { default: {} } as never)).toThrow(
      'Bad has no option default. Use one of: defaults.',
    );
  });
});

describe('instantiate', () => {
  test('builds instances that live side by side', () => {
    const loud = Greeter.instantiate({ mailer: ses, format: shout });
    const plain = Greeter.instantiate({ format: String });

    expect([loud.greet('ada'), plain.greet('ada')]).toEqual(['ses:ada:HI', 'smtp:ada:hi']);
  });

  test('uses the default for a dependency given as undefined', () => {
    expect(Greeter.instantiate({ mailer: undefined, format: shout }).greet('ada')).toBe('smtp:ada:HI');
  });

  test('hands over the very dependencies, and returns the very result, unfrozen', () => {
    const made = { run() {} };
    const factory = jest.fn().mockReturnValue(made);

    expect(defineModule('Job', { mailer: Mailer }, factory).instantiate({ mailer: ses })).toBe(made);
    expect(factory.mock.calls[0][0].mailer).toBe(ses);
    expect(Object.isExtensible(made)).toBe(true);
  });

  test('needs no argument when all have defaults, and follows an adapter configured later', () => {
    const mailer = adapter(Mailer);
    const Pinger = defineModule(
      'Pinger',
      { mailer: Mailer },
      (d) => ({ ping: () => d.mailer.send('a', 'b') }),
      {
        defaults: { mailer },
      },
    );
    const pinger = Pinger.instantiate();

    configure(mailer, ses);

    expect(pinger.ping()).toBe('ses:a:b');
  });

  test.each([
    [{}, 'format', 'Invalid format for Greeter: it is missing. Pass one that fits.'],
    [{ format: 'upper' }, 'format', 'Invalid format for Greeter: it is not a function. Pass one that fits.'],
    [
      { format: smtp.send },
      'format',
      'Invalid format for Greeter: it has arity 2, not 1. Pass one that fits.',
    ],
    [
      { format: shout, mailer: null },
      'mailer',
      'Invalid mailer for Greeter: it is not an object. Pass one that fits.',
    ],
    [
      { format: shout, mailer: { send: shout } },
      'mailer',
      'Invalid mailer for Greeter: send has arity 1, not 2; verify is missing. Pass one that fits.',
    ],
    [{ fromat: shout }, 'fromat', 'Greeter has no dependency fromat. Use one of: mailer, format.'],
  ])('refuses %j, and keeps working', (given, dependency, message) => {
    const error = thrownBy(() => Greeter.instantiate(given as never));

    expect(error).toBeInstanceOf(InvalidDependencyError);
    expect(error).toMatchObject({ module: 'Greeter', dependency, message });
    expect(error.stack?.split('\n')[1]).toContain(__filename);
    expect(Greeter.instantiate({ format: shout }).greet('ada')).toBe('smtp:ada:HI');
  });
});
