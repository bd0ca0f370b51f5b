// Each row makes a mistake, checks the remedy that its message gives, and then follows that remedy.
import { EventEmitter } from 'node:events';
import {
  allow,
  any,
  background,
  clear,
  double,
  inOrder,
  intercept,
  mock,
  MockerApiError,
  original,
  override,
  rewire,
  wasCalled,
  withDeps,
} from 'syringe';
import * as Checkout from './app/checkout';
import { quote, ring, till, unlock, users } from './app/checkout';
import * as Page from './app/page';
import * as Shop from './app/shop';
import { client, db, price, settings, Till, vault } from './app/shop';

const FAKE = { returns: 'fake' };
const fake = () => 'fake';
const mocked = (call) => (call() === undefined ? 'fake' : 'real');
const passes = (check) => (check(), 'fake');

/** The words of the remedy, the mistake, and the remedy followed, which gives 'fake'. */
const rows = [
  ["import * as Name from './app/shop'", () => mock('./app/shop'), () => (mock(Shop), mocked(quote))],
  [
    'Await it first',
    () => mock(import('./app/shop')),
    async () => (mock(await import('./app/shop')), mocked(quote)),
  ],
  ['Pass a module', () => mock(5), () => (mock(Shop), mocked(quote))],
  [
    "Write intercept(target, 'query', …)",
    () => intercept(db.pool, FAKE),
    () => (intercept(db.pool, 'query', FAKE), db.pool.query()),
  ],
  [
    'Did you mean "price"?',
    () => intercept(Shop, 'prise', FAKE),
    () => (intercept(Shop, 'price', FAKE), quote()),
  ],
  [
    'Pass the instance as the target',
    () => intercept(Till.prototype, 'drawer', FAKE),
    (one = till()) => (intercept(one, 'drawer', FAKE), one.drawer()),
  ],
  [
    'Pass Till.prototype',
    () => intercept(Till, 'open', FAKE),
    () => (intercept(Till.prototype, 'open', FAKE), till().open()),
  ],
  [
    'or one instance',
    () => intercept(Till, 'open', FAKE),
    (one = till()) => (intercept(one, 'open', FAKE), one.open()),
  ],
  [
    'override(globalThis, name, value, { verify: false })',
    () => intercept(globalThis, 'gtag', FAKE),
    () => (
      override(globalThis, 'gtag', () => {}, { verify: false }),
      intercept(globalThis, 'gtag', FAKE),
      globalThis.gtag()
    ),
  ],
  [
    'put it in an array: ["tea"]',
    () => intercept(price, 'tea', FAKE),
    () => (intercept(price, ['tea'], FAKE), quote('tea')),
  ],
  [
    "override(target, 'LIMIT', value)",
    () => intercept(Shop, 'LIMIT', FAKE),
    () => (override(Shop, 'LIMIT', 'fake'), Shop.LIMIT),
  ],
  [
    'pass that object as the target',
    () => intercept(db, 'pool', FAKE),
    () => (intercept(db.pool, 'query', FAKE), db.pool.query()),
  ],
  [
    "override(target, 'cash', value)",
    () => intercept(Till.prototype, 'cash', FAKE),
    () => (override(Till.prototype, 'cash', 'fake'), till().cash),
  ],
  [
    "name its object: intercept(object, 'open', …)",
    () => mock(till().open),
    (one = till()) => (intercept(one, 'open', FAKE), one.open()),
  ],
  [
    'use double(fn) and pass that in',
    () => mock(() => {}),
    (stub = double(() => {})) => (intercept(stub, FAKE), stub()),
  ],
  [
    'use override(target, name, value)',
    () => mock(settings),
    () => (override(settings, 'mode', 'fake'), settings.mode),
  ],
  [
    'mock() that client first',
    () => intercept(vault.safe, 'open', FAKE),
    () => (mock(vault), intercept(vault.safe, 'open', FAKE), unlock()),
  ],
  [
    'override() the export that holds it',
    () => intercept(vault.safe, 'open', FAKE),
    () => (override(Shop, 'vault', { safe: { open: fake } }), unlock()),
  ],
  [
    'Till.prototype may serve',
    () => intercept(Object.freeze(till()), 'open', FAKE),
    () => (intercept(Till.prototype, 'open', FAKE), Object.freeze(till()).open()),
  ],
  [
    'pass the code a double()',
    () => mock(Object.freeze(till())),
    () => mocked(double(Object.freeze(till())).open),
  ],
  [
    'Call mock() on the client',
    () => intercept(client.users, 'list', FAKE),
    () => (mock(client), intercept(client.users, 'list', FAKE), users()),
  ],
  [
    'Pass one instance',
    () => intercept(EventEmitter.prototype, 'emit', FAKE),
    (one = new EventEmitter()) => (intercept(one, 'emit', FAKE), one.emit()),
  ],
  ['mock() the imported class', () => mock(EventEmitter.prototype), () => (mock(EventEmitter), mocked(ring))],
  [
    "intercept(globalThis, 'fetch', action)",
    () => mock(globalThis),
    () => (intercept(globalThis, 'fetch', FAKE), fetch('data:,real')),
  ],
  ['must be a function', () => mock(price, { with: 'fake' }), () => (mock(price, { with: fake }), quote())],
  [
    'an object with functions of the same names',
    () => mock(Shop, { with: 5 }),
    () => (mock(Shop, { with: { price: fake } }), quote()),
  ],
  [
    '"pool.query" must be a function',
    () => mock(db, { with: { pool: { query: 1 } } }),
    () => (mock(db, { with: { pool: { query: fake } } }), db.pool.query()),
  ],
  [
    'pass { verify: false }',
    () => mock(Shop, { with: { tax: fake } }),
    () => (mock(Shop, { with: { tax: fake }, verify: false }), Shop.tax()),
  ],
  [
    'pass { verify: false }',
    () => mock(db, { with: { pool: { end: fake } } }),
    () => (mock(db, { with: { pool: { end: fake } }, verify: false }), db.pool.end()),
  ],
  [
    'pass { verify: false }',
    () => mock(Till, { with: { close: fake } }),
    () => (mock(Till, { with: { close: fake }, verify: false }), till().close()),
  ],
  [
    'override(target, name, value, { verify: false })',
    () => override(Shop, 'TAX', 1),
    () => (override(Shop, 'TAX', 'fake', { verify: false }), Shop.TAX),
  ],
  [
    'override(target, name, value, { verify: false })',
    () => override(db, 'host', 1),
    () => (override(db, 'host', 'fake', { verify: false }), db.host),
  ],
  [
    'Leave the option out',
    () => mock(EventEmitter, { internalCalls: true }),
    () => (mock(EventEmitter), mocked(ring)),
  ],
  [
    'Did you mean "noAutoMock"?',
    () => mock(price, { noAutomock: true }),
    () => (mock(price, { noAutoMock: true }), quote(), passes(() => wasCalled(price).once())),
  ],
  ['{ with: fake }', () => mock(price, fake), () => (mock(price, { with: fake }), quote())],
  [
    'Write intercept(target, name, args?, action)',
    () => intercept(Shop, 'price', ['tea']),
    () => (intercept(Shop, 'price', ['tea'], FAKE), quote('tea')),
  ],
  [
    'For one argument, write [1]',
    () => intercept(price, 1, FAKE),
    () => (intercept(price, [1], FAKE), quote(1)),
  ],
  ['leave the array out', () => intercept(price, [1, 2], FAKE), () => (intercept(price, FAKE), quote(1))],
  [
    'with any() where the value does not matter',
    () => intercept(price, [1, 2], FAKE),
    () => (intercept(price, [any()], FAKE), quote(1)),
  ],
  [
    'Write one of { returns: value }',
    () => intercept(price, { return: 1 }),
    () => (intercept(price, FAKE), quote()),
  ],
  [
    'write { returns: value }',
    () => intercept(price, { with: 'fake' }),
    () => (intercept(price, FAKE), quote()),
  ],
  [
    'call intercept twice',
    () => intercept(price, { returns: 1, resolves: 2 }),
    () => (intercept(price, { returns: 1 }), intercept(price, { resolves: 'fake' }), quote(), quote()),
  ],
  [
    '{ raises: TypeError, message }',
    () => intercept(price, { raises: new Error(), message: 'fake' }),
    async () => (
      intercept(price, { raises: TypeError, message: 'fake' }),
      Promise.resolve()
        .then(quote)
        .catch(({ message }) => message)
    ),
  ],
  [
    '{ with: fn }',
    () => intercept(double(), 'run', original),
    (one = double()) => (intercept(one, 'run', { with: fake }), one.run()),
  ],
  ['write double()', () => double(undefined), () => mocked(double().anything)],
  [
    'mock(target, { noAutoMock: true })',
    () => wasCalled(db.pool, 'query'),
    () => (mock(db, { noAutoMock: true }), db.pool.query(), passes(() => wasCalled(db.pool, 'query').once())),
  ],
  [
    'intercept(target, name, fn)',
    () => (mock(db.pool), (db.pool.query = fake), wasCalled(db.pool, 'query')),
    () => (
      intercept(db.pool, 'query', fake),
      passes(() => wasCalled(db.pool, 'query').never()),
      db.pool.query()
    ),
  ],
  [
    'wasCalled(target, name, args)',
    () => wasCalled(intercept(price, FAKE), ['tea']),
    () => (quote('tea'), passes(() => wasCalled(Shop, 'price', ['tea']).once())),
  ],
  [
    'the handles that intercept() returns',
    () => inOrder(price, quote),
    (handles = [1, 2].map((each) => intercept(price, [each], FAKE))) => (
      quote(1),
      quote(2),
      passes(() => inOrder(...handles))
    ),
  ],
  [
    'Did you mean "price"?',
    () => clear(Shop, 'prise'),
    () => (intercept(price, FAKE), quote(), clear(Shop, 'price'), passes(() => wasCalled(price).never())),
  ],
  [
    'like [[Repo, fakeRepo], [send, fakeSend]]',
    () => withDeps([price, fake], quote),
    () => withDeps([[price, fake]], quote),
  ],
  ['import * as Subject', () => rewire({}, []), () => rewire(Checkout, [[price, fake]]).quote()],
  ['use withDeps()', () => rewire(Page, [[price, fake]]), () => withDeps([[price, fake]], () => Page.page())],
  ['or mock()', () => rewire(Page, [[price, fake]]), () => (mock(price), mocked(Page.page))],
  [
    'background(() => start())',
    () => allow(Promise.resolve()),
    (work = background(() => new Promise(setImmediate).then(() => quote()))) => (
      intercept(price, FAKE),
      allow(work),
      work.result
    ),
  ],
];

function refusalOf(mistake) {
  try {
    mistake();
  } catch (error) {
    return error;
  }
}

test.each(rows)('%s', async (words, mistake, remedy) => {
  const refusal = refusalOf(mistake);
  expect(refusal).toBeInstanceOf(MockerApiError);
  expect(refusal.message).toContain(words);
  expect(await remedy()).toBe('fake');
});
