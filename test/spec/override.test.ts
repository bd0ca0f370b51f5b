import { intercept, mock, override, wasCalled } from 'syringe';
import { ran, Sdk, sdk } from './app/clients';
import * as Mailer from './app/mailer';
import { label } from './app/subject';
import { meeting } from './support';

test('an overridden getter does not run, and is refused as a function', () => {
  ran.length = 0;
  expect(() => intercept(Sdk.prototype, 'theme', { returns: 1 })).toThrow('it is a getter or a setter');
  override(Sdk.prototype, 'theme', 'fake');
  expect([sdk.theme, ran]).toEqual(['fake', []]);
});

test.each([
  ['an export', Mailer, () => label('a')],
  ['a method', { format: () => 'real' }, (object) => object.format()],
])('between an override and an intercept of %s, the later wins', (_, target, call) => {
  override(target, 'format', () => 'overridden');
  intercept(target, 'format', { returns: 'intercepted' });
  expect(call(target)).toBe('intercepted');
  wasCalled(target, 'format').once();
  override(target, 'format', () => 'again');
  expect(call(target)).toBe('again');
});

describe('an assignment to a mocked export', () => {
  const assign = (module, value) => void (module.format = value);

  test("is the test's own", () => {
    mock(Mailer);
    assign(Mailer, () => 'assigned');
    expect(label('a')).toBe('assigned');
  });
  afterAll(() => expect(label('a')).toBe('<a>'));
});

describe('a name that the target lacks', () => {
  test('is refused, with a remedy that works', () => {
    expect(() => override(globalThis, 'matchMedia', () => 1)).toThrow('{ verify: false }');
    override(globalThis, 'matchMedia', () => 1, { verify: false });
    expect(globalThis.matchMedia()).toBe(1);
    intercept(globalThis, 'matchMedia', { returns: 2 });
    expect(globalThis.matchMedia()).toBe(2);
  });
  afterAll(() => expect('matchMedia' in globalThis).toBe(false));
});

describe('an overridden property', () => {
  const [deleted, frozen] = [{ size: 1 }, { size: 1 }];

  test('may be deleted, or its object frozen', () => {
    override(deleted, 'size', 2);
    override(frozen, 'size', 2);
    delete deleted.size;
    expect([deleted.size, Object.freeze(frozen).size]).toEqual([undefined, 2]);
  });

  afterAll(() => {
    expect([deleted, frozen.size]).toEqual([{ size: 1 }, 1]);
    expect(() => (frozen.size = 3)).toThrow('read only');
  });
});

describe('an environment variable', () => {
  const { env } = process;
  // Before 30.2, Jest would start the concurrent tests ahead of a beforeAll.
  env.SYRINGE_REGION = 'real';
  afterAll(() => {
    expect([process.env === env, env.SYRINGE_REGION, 'SYRINGE_NEW' in env]).toEqual([true, 'real', false]);
    delete env.SYRINGE_REGION;
  });

  const seen = () => Object.entries(process.env).filter(([name]) => /^SYRINGE_(?:REGION|NEW)$/.test(name));
  const meet = meeting(4);
  test.concurrent.each([
    [
      'is set',
      () => override(process.env, 'SYRINGE_NEW', 'new'),
      { SYRINGE_REGION: 'real', SYRINGE_NEW: 'new' },
    ],
    ['is unset', () => override(process.env, 'SYRINGE_REGION', undefined), {}],
    [
      'is deleted',
      () => (override(process.env, 'SYRINGE_REGION', 'eu'), delete process.env.SYRINGE_REGION),
      {},
    ],
    ['is left alone', () => {}, { SYRINGE_REGION: 'real' }],
  ])('%s for one test, beside others', async (_, setUp, expected) => {
    setUp();
    await meet();
    expect(Object.fromEntries(seen())).toStrictEqual(expected);
    expect('SYRINGE_NEW' in process.env).toBe('SYRINGE_NEW' in expected);
    expect(env.SYRINGE_REGION).toBe(expected.SYRINGE_REGION);
  });
});
