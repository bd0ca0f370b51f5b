import { clear, double, intercept, mock, original, override, wasCalled } from 'syringe';
import { adapter, behaviour, configure, defineModule, registry } from 'syringe/wiring';
import * as Mailer from './app/mailer';
import { Port } from './app/services';
import * as Store from './app/store';
import { db, Repo } from './app/store';
import { label, relay } from './app/subject';
import { meeting } from './support';

describe('an open double', () => {
  test('has a recorded stub under any name', () => {
    const anything = double();
    expect(anything.save(1)).toBeUndefined();
    intercept(anything, 'load', [1], { returns: 'one' });
    expect([anything.load(1), anything.load(2), anything.load === anything.load]).toEqual([
      'one',
      undefined,
      true,
    ]);
    wasCalled(anything, 'save', [1]).once();
    wasCalled(anything, 'unused').never();
    expect(anything.save).toHaveBeenCalledWith(1);
  });

  test('returned from an async function lets await finish', async () => {
    const anything = double();
    expect(await (async () => anything)()).toBe(anything);
  });

  test('is no iterable and no matcher, and equals only itself', () => {
    const [one, other] = [double(), double()];
    expect(() => [...one]).toThrow('not iterable');
    mock(Mailer);
    relay(one);
    wasCalled(Mailer, 'join', [one]).once();
    wasCalled(Mailer, 'join', [other]).never();
    wasCalled(Mailer, 'join', [5]).never();
  });

  test("equals only itself for the runner's matchers too, before any name is read", () => {
    const [one, other] = [double(), double()];
    mock(Mailer);
    relay(one);
    expect(Mailer.join).toHaveBeenCalledWith(one);
    expect(Mailer.join).not.toHaveBeenCalledWith(other);
    expect({ inside: {} }).not.toEqual({ inside: one });
    expect([one]).toEqual([expect.anything()]);
  });

  test('works with clear, mock and override, and has no original', () => {
    const anything = double();
    anything.size = 1;
    override(anything, 'size', 2);
    anything.get.mockReturnValue(1);
    anything.get();
    clear(anything);
    wasCalled(anything.get).never();
    expect([anything.get(), anything.size]).toEqual([undefined, 2]);
    mock(anything, { with: { put: () => 'fake' } });
    expect(anything.put()).toBe('fake');
    expect(() => original(anything.get)).toThrow('has no original');
    expect(() => intercept(anything.get, { with: original })).toThrow('a double has none');
  });
});

describe('a verified double', () => {
  test('of a class is an instance, with its methods and fields', async () => {
    const repo = double(Repo);
    expect([repo instanceof Repo, repo.find(1), repo.ping(), repo.onChange(1)]).toEqual([
      true,
      undefined,
      undefined,
      undefined,
    ]);
    await expect(repo.save({})).resolves.toBeUndefined();
    expect(new Repo('real').find(1)).toBe('real 1');
  });

  test('of a module, object or function leaves its source untouched', () => {
    const [mailer, store, format] = [double(Mailer), double(db), double(Mailer.format)];
    intercept(mailer, 'format', { returns: 'x' });
    format.mockReturnValue('y');
    expect([mailer.format('a'), format('a'), mailer.LIMIT, store.query('q')]).toEqual([
      'x',
      'y',
      5,
      undefined,
    ]);
    expect([label('a'), db.query('q')]).toEqual(['<a>', 'main: q']);
  });

  test('of a module doubles its objects too, and keeps its error classes', () => {
    const store = double(Store);
    expect([store.db.query('q'), store.api.users.admins.remove(), store.TABLES]).toEqual([
      undefined,
      undefined,
      ['users'],
    ]);
    expect(double(Mailer).MailError).toBe(Mailer.MailError);
  });

  test('of an object matches as an argument', () => {
    const store = double(db);
    intercept(Mailer, 'join', [store], { returns: 'matched' });
    expect(relay(store)).toBe('matched');
  });

  test('of an abstract class has its abstract methods', () => {
    const port = double(Port);
    expect(port.fetch.mockReturnThis().call(port)).toBe(port);
  });

  test('refuses other names and impossible counts', () => {
    const repo = double(Repo);
    expect(() => intercept(repo, 'fnid', { returns: 1 })).toThrow(
      /The double of Repo has no "fnid".\s+Did you mean "find"/,
    );
    expect(() => repo.fnid()).toThrow('not a function');
    expect(() => intercept(repo, 'find', [1, 2], { returns: 1 })).toThrow('Repo.find takes at most 1');
    expect(() => intercept(double(Mailer), 'format', [], { returns: 1 })).toThrow('at least 1');
  });

  test('takes any name with verify: false', () => {
    const repo = double(Repo, { verify: false });
    repo.extra.mockReturnValue(1);
    expect(repo.extra()).toBe(1);
  });

  test('refuses a source that is none', () => {
    expect(() => double(undefined)).toThrow('but it got undefined');
    expect(() => double(Repo, { verfy: false })).toThrow('Did you mean "verify"?');
  });
});

describe("Jest's mockReturnValue family", () => {
  test('the Once forms go first and run out, and a later lasting answer replaces an earlier', async () => {
    const { get } = double();
    get.mockReturnValueOnce(1);
    expect([get(), get()]).toEqual([1, undefined]);
    get
      .mockReturnValue('old')
      .mockReturnValue('new')
      .mockImplementationOnce((x) => x * 2);
    expect([get(2), get(), get()]).toEqual([4, 'new', 'new']);
    get.mockResolvedValue('a').mockResolvedValueOnce('b').mockRejectedValueOnce(new Error('c'));
    await expect(get()).resolves.toBe('b');
    await expect(get()).rejects.toThrow('c');
    await expect(get()).resolves.toBe('a');
    get.mockRejectedValue(new Error('d'));
    await expect(get()).rejects.toThrow('d');
    expect(get.mockImplementation(() => 'e')()).toBe('e');
  });

  const shared = double();
  shared.get.mockReturnValue('default');
  const meet = meeting(3);
  test.concurrent.each(['a', 'b', 'default'])('is per test on a shared double (%s)', async (name) => {
    if (name !== 'default') shared.get.mockReturnValue(name);
    await meet();
    expect(shared.get()).toBe(name);
    expect(shared.get).toHaveBeenCalledTimes(1);
  });
});

describe('wiring under test', () => {
  const Greeter = behaviour('Greeter', { greet: 1 });
  const english = { greet: (name) => `Hello ${name}` };
  const adapters = ['switchable', 'fixed'].map((mode) => adapter(Greeter, { mode, default: english }));
  adapters.push(adapter(Greeter, { mode: 'lookup', select: () => english }));
  const Desk = defineModule('Desk', { greeter: Greeter }, ({ greeter }) => ({
    greet: (name) => greeter.greet(name),
  }));
  const app = registry({ desk: () => Desk.instantiate({ greeter: english }) });
  const targets = [...adapters, Desk.instantiate({ greeter: english }), app.desk];

  const meet = meeting(3);
  test.concurrent.each(['a', 'b', 'Hello ada'])(
    'adapters, instances and registry members are per test (%s)',
    async (answer) => {
      if (answer.length === 1) for (const target of targets) intercept(target, 'greet', { returns: answer });
      await meet();
      expect(targets.map((target) => target.greet('ada'))).toEqual(Array(5).fill(answer));
    },
  );

  test('a double of a behaviour meets it, and is verified against its names and arities', () => {
    const greeter = double(Greeter);
    const port = adapter(Greeter);
    configure(port, greeter);
    intercept(greeter, 'greet', ['ada'], { returns: 'doubled' });
    expect(port.greet('ada')).toBe('doubled');
    expect(() => intercept(greeter, 'wave', { returns: 1 })).toThrow('The double of Greeter has no "wave"');
    expect(() => intercept(greeter, 'greet', [1, 2], { returns: 1 })).toThrow(
      'Greeter.greet takes at most 1',
    );
    expect(() => intercept(greeter, 'greet', [], { returns: 1 })).toThrow('at least 1');
  });
});
