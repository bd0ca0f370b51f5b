import { clear, double, intercept, mock, override, rewire, wasCalled, withDeps } from 'syringe';
import * as Clients from './app/clients';
import { logger, orm, ran, rpc, sdk, Sdk } from './app/clients';
import * as Shop from './app/shop';
import { expectedWarnings, meeting } from './support';

expectedWarnings();
const { users } = Object.getOwnPropertyDescriptors(sdk);
const describeAll = () =>
  [sdk, users.value, Sdk, Sdk.prototype, logger]
    .flatMap((each) => Object.entries(Object.getOwnPropertyDescriptors(each)))
    .flatMap(([key, descriptor]) => [key, ...Object.values(descriptor)]);
const before = describeAll();
beforeEach(() => void (ran.length = 0));
afterAll(() => expect(describeAll().filter((each, index) => each !== before[index])).toEqual([]));

const everything = () => [Shop.listUsers(), Shop.addCard(), Shop.listOrders(), sdk.http.get(), ...sdk];

describe('mock on a client', () => {
  test.each([
    ['itself', () => mock(sdk)],
    ['its module', () => mock(Clients)],
  ])('covers all that is reached through it, given %s', (how, setUp) => {
    setUp();
    // The module's class is mocked too, so its getter gives nothing.
    if (how === 'its module') override(sdk, 'orders', sdk.users);
    expect([everything(), ran]).toEqual([Array(4).fill(undefined), []]);
    wasCalled(sdk.users.cards, 'add').once();
  });

  test('leaves data real, and an inner instance for code that has it another way', () => {
    mock(sdk);
    expect([sdk.options, sdk.users.limit]).toEqual([{ region: 'eu', tags: ['a'] }, 10]);
    expect([sdk.log.info('a'), logger.info('b')]).toEqual([undefined, 'real info']);
    expect(wasCalled(sdk.log, 'info').calls).toEqual([['a']]);
  });

  test('lets inner methods be intercepted, counted before any call, and cleared', () => {
    mock(sdk);
    wasCalled(sdk.users, 'list').never();
    intercept(sdk.users, 'list', { returns: 'users' });
    intercept(sdk.orders.list, { returns: 'orders' });
    expect([Shop.listUsers(), Shop.listOrders()]).toEqual(['users', 'orders']);
    clear(sdk);
    expect(Shop.listUsers()).toBeUndefined();
    wasCalled(sdk.orders, 'list').never();
  });

  test('with noAutoMock, runs the real code on the real objects, and records it', () => {
    mock(sdk, { noAutoMock: true });
    expect([Shop.listUsers(), Shop.addCard(), sdk.users === users.value]).toEqual([
      'real list',
      'real add',
      true,
    ]);
    wasCalled(sdk.users.cards, 'add').once();
  });

  test('with noAutoMock after a plain mock, records the real calls again', () => {
    mock(sdk);
    Shop.listUsers();
    mock(sdk, { noAutoMock: true });
    expect(Shop.listUsers()).toBe('real list');
    wasCalled(sdk.users, 'list').once();
  });

  test('covers one that the application keeps in a global', () => {
    override(globalThis, 'client', sdk, { verify: false });
    mock(sdk);
    expect(Shop.listUsers()).toBeUndefined();
  });

  const meet = meeting(3);
  test.concurrent.each(['a', 'b', 'real list'])("is one test's own (%s)", async (answer) => {
    if (answer.length === 1) mock(sdk, { with: { users: { list: () => answer } } });
    await meet();
    expect(Shop.listUsers()).toBe(answer);
  });

  test('an object that is built at each read is refused, until its client is mocked', () => {
    expect(() => intercept(sdk.orders, 'list', { returns: 1 })).toThrow(
      /builds a new object[^]*mock\(\) on the client/,
    );
  });
});

describe('a proxy', () => {
  test.each([1, 2])('has its supplied method intercepted, and gets it back (%i)', () => {
    expect(Shop.findUsers()).toBe('real findMany');
    intercept(orm.user, 'findMany', { returns: 'fake' });
    expect([Shop.findUsers(), [orm][0].user.findMany()]).toEqual(['fake', 'fake']);
  });

  test('is mocked whole, whether or not it lists its names', () => {
    mock(orm);
    mock(rpc, { with: { ping: () => 'pong' } });
    expect([Shop.findUsers(), Shop.ping(), rpc.other(), ran]).toEqual([undefined, 'pong', undefined, []]);
  });

  test('that heeds no property is reached through its import', () => {
    intercept(rpc, 'ping', { returns: 'fake' });
    expect([Shop.ping(), rpc.other()]).toEqual(['fake', 'real other']);
  });
});

describe('a mocked class', () => {
  test('runs no getter or setter, unless they are meant to run', () => {
    mock(Sdk);
    const built = Shop.build();
    built.theme = 'dark';
    expect([built.theme, Sdk.made, ran]).toEqual([undefined, undefined, []]);
  });

  test("takes a fake's data, getters, clients and arrow fields for its instances", () => {
    mock(Sdk, {
      with: {
        get theme() {
          return 'fake';
        },
        users: { list: () => 'users' },
        onEvent: () => 'event',
      },
    });
    const built = Shop.build();
    expect([built.theme, built.users.list(), built.onEvent()]).toEqual(['fake', 'users', 'event']);
    wasCalled(built, 'onEvent').once();
  });

  test('runs no getter of an instance that its module exports', () => {
    mock(Clients);
    expect([sdk.theme, ran]).toEqual([undefined, []]);
  });

  test('covers the arrow fields, bound methods and clients of instances built at load time', () => {
    mock(Sdk);
    expect([Shop.useOwn(), sdk.onEvent(), ran]).toEqual([Array(3).fill(undefined), undefined, []]);
  });

  test('has a bound method intercepted on its prototype', () => {
    intercept(Sdk.prototype, 'close', { returns: 'fake' });
    expect(Shop.useOwn()).toEqual(['real onEvent', 'fake', 'real list']);
  });
});

describe('a fake', () => {
  test('has its data act as override, at any depth', () => {
    mock(Clients, { with: { CONFIG: { url: 'fake' }, PORTS: [9], sdk: { users: { limit: 1 } } } });
    expect([Clients.CONFIG, Clients.PORTS, sdk.users.limit]).toEqual([{ url: 'fake' }, [9], 1]);
  });

  test.each([
    [{ sdk: { users: { lsit() {} } } }, /a function that its target lacks, at "sdk.users.lsit"[^]*"list"/],
    [{ sdk: { users: { list: 1 } } }, /"sdk.users.list" must be a function/],
    [{ default: class {} }, /has no "default"/],
  ])('is refused whole for a part that cannot be used (%#)', (fake, message) => {
    expect(() => mock(Clients, { with: fake })).toThrow(message);
    expect(Shop.listUsers()).toBe('real list');
  });

  test('may add names with verify: false', () => {
    mock(logger, { with: { audit: () => 'added', level: 3 }, verify: false });
    expect([logger.audit(), logger.level]).toEqual(['added', 3]);
    wasCalled(logger, 'audit').once();
  });

  test('and they are gone afterwards', () => expect('audit' in logger).toBe(false));

  test('leaves real what is spread into it', () => {
    mock(Clients, { with: { ...Clients, logger: { info: () => 'fake' } } });
    expect([logger.info('a'), Shop.addCard(), sdk.theme]).toEqual(['fake', 'real add', 'light']);
  });

  test('goes as deep in withDeps, for that call alone', () => {
    const fake = { users: { list: 'users', limit: 1 } };
    expect(withDeps([[sdk, fake]], () => [Shop.listUsers(), sdk.users.limit])).toEqual(['users', 1]);
    expect([Shop.listUsers(), sdk.users.limit]).toEqual(['real list', 10]);
  });
});

describe('a double', () => {
  test('of a client is as deep, and runs nothing', () => {
    const fake = double(sdk);
    fake.users.cards.add.mockReturnValue(1);
    fake.http.get.mockReturnValue(2);
    expect([fake.users.cards.add(), fake.http.get(), fake.http(), [...fake], ran]).toEqual([
      1,
      2,
      undefined,
      [],
      [],
    ]);
    clear(fake);
    expect(fake.users.cards.add()).toBeUndefined();
  });

  test('of a proxy has what that supplies', () => {
    expect([double(orm).user.findMany(), double(rpc).ping(), ran]).toEqual([undefined, undefined, []]);
  });

  test('of a class has the clients that its constructor builds', () => {
    expect(double(Sdk).users.list.mockReturnValue(1)()).toBe(1);
  });

  test('of a module has classes that build doubles', () => {
    const built = rewire(Shop, [[Clients, double(Clients)]]).build();
    expect([built.close(), built.onEvent(), built instanceof Sdk, ran]).toEqual([
      undefined,
      undefined,
      true,
      [],
    ]);
  });

  test('that is open can be reached into at any depth', () => {
    const api = double();
    intercept(api.v1.users, 'get', [1], { returns: 'Ada' });
    expect(api.v1.users.get(1)).toBe('Ada');
    expect(api.v1.users.get).toHaveBeenCalledWith(1);
    expect(api.v1.users.get.mockReturnValeu).toBeUndefined();
  });
});
