import { EventEmitter } from 'node:events';
import { clear, intercept, mock, original, wasCalled } from 'syringe';
import * as Store from './app/store';
import { Base, db, frozen, Repo, users } from './app/store';
import { findUser, openRepo, query, readFrozen } from './app/subject';
import { meeting } from './support';

void fetch;
const touched = [Repo, Repo.prototype, Base.prototype, users, db, Date];
const describeAll = () => [
  ...touched.map((each) =>
    Object.entries(Object.getOwnPropertyDescriptors(each)).filter(([key]) => key !== 'built'),
  ),
  Object.getOwnPropertyDescriptor(globalThis, 'fetch'),
];
const before = describeAll();
afterAll(() => expect(describeAll()).toStrictEqual(before));

describe('a class', () => {
  test('records new, skips the constructor, and keeps instanceof', () => {
    const { built } = Repo;
    mock(Repo);
    const repo = openRepo('t');
    expect([repo instanceof Repo, repo instanceof original(Repo), Repo.built]).toEqual([true, true, built]);
    wasCalled(Repo, ['t']).once();
    expect(Repo.mock.instances).toEqual([repo]);
  });

  test('has stubs for static, instance and inherited methods, and for arrow-function fields', async () => {
    mock(Repo);
    const repo = openRepo('t');
    expect([Repo.open('t'), repo.find(1), repo.ping(), repo.onChange(1)]).toEqual([
      undefined,
      undefined,
      undefined,
      undefined,
    ]);
    await expect(repo.save({})).resolves.toBeUndefined();
    expect(new Base().ping()).toBe('real ping');
    wasCalled(repo, 'onChange', [1]).once();
  });

  test('is covered by its module', () => {
    mock(Store);
    expect([openRepo('t').find(1), findUser(1), query('q')]).toEqual([undefined, undefined, undefined]);
  });

  test('builds for real with noAutoMock, private fields included', () => {
    mock(Repo, { noAutoMock: true });
    expect([openRepo('t').find(1), Repo.secret()]).toEqual(['t 1', 'real secret']);
    wasCalled(Repo.prototype, 'find').once();
  });

  test('answers new with an intercept', () => {
    const fake = { find: () => 'fake' };
    intercept(Repo, ['t'], { returns: fake });
    expect([openRepo('t'), Repo.secret()]).toEqual([fake, 'real secret']);
  });

  test('lets one of its instances be intercepted and counted apart', () => {
    mock(Repo);
    const [first, second] = [openRepo('a'), openRepo('b')];
    first.find(1);
    second.find(1);
    wasCalled(second, 'find').once();
    intercept(first, 'find', [2], { returns: 'two' });
    expect([first.find(2), first.find(3), second.find(2)]).toEqual(['two', undefined, undefined]);
  });

  test("counts an instance's calls for the instance and for the class, whoever answered", () => {
    mock(Repo);
    const repo = openRepo('a');
    repo.find(1);
    intercept(repo, 'find', [2], { returns: 'two' });
    repo.find(2);
    repo.find(3);
    wasCalled(repo, 'find').times(3);
    wasCalled(Repo.prototype, 'find').times(3);
    clear(repo, 'find');
    wasCalled(repo, 'find').never();

    class Archive extends Repo {}
    new Archive('old').find(4);
    wasCalled(Archive.prototype, 'find').once();
  });

  test('keeps its identity while only a method is intercepted', () => {
    intercept(Repo, 'open', { returns: 'fake' });
    expect([Repo.open('t'), Repo === touched[0]]).toEqual(['fake', true]);
  });
});

describe('an object', () => {
  test('a prototype reaches an instance built at load time', () => {
    intercept(Repo.prototype, 'find', { returns: 'fake' });
    expect(findUser(1)).toBe('fake');
  });

  test('an instance is mocked for whoever holds it, and no other is', () => {
    const holder = { repo: users };
    const other = new Repo('other');
    mock(users);
    expect([holder.repo.find(1), holder.repo.ping(), holder.repo.onChange(1)]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
    expect([other.find(1), other.onChange(1)]).toEqual(['other 1', 'real change 1']);
    expect(Object.keys(users)).toEqual(['onChange']);
  });

  test('a method read from an imported object stands for that object and name', () => {
    intercept(users.find, { returns: 'fake' });
    expect([findUser(1), new Repo('other').find(1)]).toEqual(['fake', 'other 1']);
  });

  test("an instance of a built-in class is the test's own to mock", () => {
    const emitter = new EventEmitter();
    mock(emitter);
    expect([emitter.emit('x'), new EventEmitter().emit('x')]).toEqual([undefined, false]);
  });

  test('a frozen export is intercepted', () => {
    intercept(frozen, 'read', { returns: 'fake' });
    expect([readFrozen(), Object.isFrozen(Store.TABLES)]).toEqual(['fake', false]);
  });

  test.each([
    ['frozen', (object) => Object.freeze(object)],
    ['partly fixed', (object) => Object.defineProperty(object, 'second', { configurable: false })],
    ['deaf proxy', (object) => new Proxy(object, { get: (_, key) => ({ first, second })[key] })],
  ])('a %s object that no import leads to is refused, and left whole', (_, harden) => {
    const object = harden({ first, second });
    expect(() => mock(object)).toThrow(/cannot be taken over[^]*double\(\)/);
    expect(Object.getOwnPropertyDescriptor(object, 'first').value).toBe(first);
  });
  const [first, second] = [() => 1, () => 2];

  describe('an assignment made while it is mocked', () => {
    const object = { get: () => 'first' };
    test("takes the mock's place, until the next intercept", () => {
      intercept(object, 'get', { returns: 'fake' });
      const mocked = object.get;
      object.get = () => 'second';
      expect(object.get()).toBe('second');
      expect(() => wasCalled(object, 'get')).toThrow('was replaced, by an assignment or an override');
      object.get = mocked;
      expect(object.get()).toBe('fake');
      object.get = () => 'third';
      intercept(object, 'get', original);
      expect(object.get()).toBe('third');
    });
    afterAll(() => expect(object.get()).toBe('first'));
  });
});

describe('concurrent tests', () => {
  const meet = meeting(3);

  test.concurrent.each(['a', 'b'])(
    '%s has its own globals, prototypes, instances and classes',
    async (name) => {
      intercept(globalThis, 'fetch', { resolves: name });
      intercept(Date, 'now', { returns: name });
      intercept(Repo.prototype, 'find', { returns: name });
      intercept(db, 'query', { returns: name });
      intercept(Repo, { returns: { name } });
      await meet();
      expect([await fetch('unused'), Date.now(), findUser(1), query('q'), openRepo('t').name]).toEqual(
        Array(5).fill(name),
      );
      wasCalled(fetch, ['unused']).once();
    },
  );

  test.concurrent('one that mocks nothing has the very same functions as ever', async () => {
    await meet();
    expect(db.query).toBe(before[4].find(([key]) => key === 'query')[1].value);
    expect([typeof Date.now(), findUser(1), openRepo('t').find(1)]).toEqual(['number', 'users 1', 't 1']);
  });
});

test('a global is a target by its value, and so is one that Node also exports', () => {
  intercept(structuredClone, { returns: 'clone' });
  intercept(performance, 'now', { returns: -1 });
  expect([structuredClone(1), performance.now()]).toEqual(['clone', -1]);
});
