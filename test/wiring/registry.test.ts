import { registry } from 'syringe/wiring';
import { mailerNamed, ses, thrownBy } from './mailers';

const makeApp = () =>
  registry({
    cache: () => new Map(),
    mailer: () => mailerNamed('smtp'),
    users: (r) => ({ mailer: r.mailer, cache: r.cache }),
  });

describe('registry', () => {
  test.each([{}, undefined])('builds the member %p once, on first use', (value) => {
    const factory = jest.fn(() => value);
    const app = registry({ member: factory });

    expect(Object.keys(app)).toEqual(['member']);
    expect(factory).not.toHaveBeenCalled();
    expect(app.member).toBe(value);
    expect(app.member).toBe(value);
    expect(factory).toHaveBeenCalledTimes(1);
  });

  test('shares a member among those that read it', () => {
    const app = makeApp();

    expect(app.users.mailer).toBe(app.mailer);
  });

  test('names the path of a cycle, each time, and keeps the other members working', () => {
    const app = registry<Record<'server' | 'users' | 'teams' | 'port', unknown>>({
      server: (r) => r.users,
      users: (r) => [r.port, r.teams],
      teams: (r) => r.users,
      port: () => 80,
    });
    const error = thrownBy(() => app.server);

    expect(error.message).toBe(
      'The registry has a cycle: users -> teams -> users. Read one later, in a function.',
    );
    expect(error.stack?.split('\n')[1]).toContain(__filename);
    expect(() => app.teams).toThrow('teams -> users -> teams');
    expect(app.port).toBe(80);
    expect(app.with({ teams: () => 'none' }).server).toEqual([80, 'none']);
  });

  test('lets members read each other after they are built', () => {
    const app = registry<Record<'a' | 'b', { other(): unknown }>>({
      a: (r) => ({ other: () => r.b }),
      b: ({ a }) => ({ other: () => a }),
    });

    expect(app.a.other()).toBe(app.b);
    expect(app.b.other()).toBe(app.a);
  });

  test('tries a factory again after it threw', () => {
    const connect = jest.fn(() => 'connected');
    connect.mockImplementationOnce(() => {
      throw new Error('refused');
    });
    const app = registry({ db: connect });

    expect(() => app.db).toThrow('refused');
    expect(app.db).toBe('connected');
  });

  test.each([
    [undefined, 'Call registry(factories).'],
    [{ mailer: ses }, 'The registry needs a function for mailer.'],
    [{ with: () => 1 }, 'The registry has its own with(). Rename that member.'],
  ])('refuses %j', (factories, message) => {
    expect(() => registry(factories as never)).toThrow(message);
  });
});

describe('with', () => {
  test('makes a graph that shares nothing, and leaves the first as it was', () => {
    const app = makeApp();
    const { users } = app;
    const other = app.with({ mailer: () => ses });

    expect(other.users.mailer).toBe(ses);
    expect(other.users.cache).not.toBe(users.cache);
    expect(app.users).toBe(users);
    expect(app.mailer.send('a', 'b')).toBe('smtp:a:b');
  });

  test('keeps earlier replacements', () => {
    const cache = new Map();
    const { users } = makeApp()
      .with({ mailer: () => ses })
      .with({ cache: () => cache });

    expect(users.mailer).toBe(ses);
    expect(users.cache).toBe(cache);
  });

  test.each([
    [{ mail: () => ses }, 'The registry has no member mail. Use one of: cache, mailer, users.'],
    [{ mailer: ses }, 'The registry needs a function for mailer.'],
  ])('refuses %j, and leaves the registry working', (replacements, message) => {
    const app = makeApp();

    expect(() => app.with(replacements as never)).toThrow(message);
    expect(app.users.mailer.send('a', 'b')).toBe('smtp:a:b');
  });
});
