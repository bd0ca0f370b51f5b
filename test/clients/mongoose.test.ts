import mongoose, { Query } from 'mongoose';
import { double, intercept, mock, wasCalled } from 'syringe';
import * as Models from './app/user-model';
import { User } from './app/user-model';
import { named, newest, register } from './app/users';
import { overlap } from './support/overlap';
import { takeRequests } from './support/servers';

// The getters of a real document do not run while its model is mocked.
const ada = { name: 'Ada' } as InstanceType<typeof User>;

beforeAll(() => mongoose.connect(process.env.MONGO_URL!));
afterAll(() => mongoose.disconnect());

test.each([
  ['the model', User],
  ['its module', Models],
])('mock(%s), then intercept', async (_, target) => {
  mock(target);
  intercept(User, 'find', [{ name: 'Ada' }], { resolves: [ada] });
  expect(await named('Ada')).toEqual(['Ada']);
  expect([await User.deleteMany({}), await register('Bob')]).toEqual([undefined, undefined]);
  wasCalled(User, [{ name: 'Bob' }]).once();
});

test('intercept alone', async () => {
  intercept(User, 'find', { resolves: [ada], times: 1 });
  expect(await named('Ada')).toEqual(['Ada']);
});

test("a document's method", async () => {
  const save = intercept(User.prototype, 'save', { resolves: ada });
  expect(await register('Bob')).toBe(ada);
  expect(save.mock.contexts).toMatchObject([{ name: 'Bob' }]);
});

test('the end of a chain', async () => {
  intercept(Query.prototype, 'exec', { resolves: { name: 'Ada' } });
  expect(await newest()).toBe('Ada');
});

test('a chain of doubles', async () => {
  const query = double<ReturnType<typeof User.findOne>>();
  query.sort.mockReturnThis();
  query.lean.mockResolvedValue(ada);
  intercept(User, 'findOne', { returns: query });
  expect(await newest()).toBe('Ada');
  wasCalled(query, 'sort', ['-_id']).once();
});

test('a fake', async () => {
  mock(User, { with: { find: async () => [ada], save: async () => ada } });
  expect([await named('Ada'), await register('Bob')]).toEqual([['Ada'], ada]);
});

test('a double of the model', async () => {
  const model = double(Models).User;
  model.find.mockResolvedValue([ada]);
  expect(await named('Ada', model)).toEqual(['Ada']);
});

test('a spy lets the query through', async () => {
  mock(User, { noAutoMock: true });
  expect(await named('Ada')).toEqual(['real']);
  await register('Bob');
  wasCalled(User, 'find', [{ name: 'Ada' }]).once();
  wasCalled(User.prototype, 'save').once();
  expect(takeRequests()).toEqual(['mongo find', 'mongo insert']);
});

test('mock(mongoose) keeps it from connecting', async () => {
  mock(mongoose);
  expect(await mongoose.connect(process.env.MONGO_URL!)).toBeUndefined();
  wasCalled(mongoose, 'connect').once();
});

const together = overlap(2);
test.concurrent.each(['Ada', 'Bob'])('concurrent test gets %s', async (name) => {
  intercept(User, 'find', { resolves: [new User({ name })] });
  await together();
  expect(await named(name)).toEqual([name]);
  wasCalled(User, 'find').once();
});

test('afterwards it works as before', async () => {
  expect([await named('Ada'), await newest(), (await register('Bob')).name]).toEqual([
    ['real'],
    'real',
    'Bob',
  ]);
  expect(takeRequests()).toEqual(['mongo find', 'mongo find', 'mongo insert']);
});
