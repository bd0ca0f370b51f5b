import { intercept, mock, TestBed, wasCalled } from 'syringe';
import * as Mailer from './app/mailer';
import { Checkout, Chicken, Egg, ExpressCheckout, Gateway, Pricing, Reminder } from './app/services';
import { Repo } from './app/store';
import { meeting } from './support';

const loadedBeforeAnyBed = globalThis.ledgerLoaded;
const ledgerClass = async () => (await import('./app/ledger')).Ledger;

let bed;
beforeAll(async () => void (bed = await TestBed.solitary(Checkout).compile()));

describe('plain TypeScript classes', () => {
  test('a type-only import loads when a test bed asks for it, and not before', () => {
    expect([loadedBeforeAnyBed, globalThis.ledgerLoaded]).toEqual([undefined, true]);
  });

  const meet = meeting(2);
  test.concurrent.each([1, 2])('a bed from beforeAll serves concurrent test %i', async (price) => {
    mock(Mailer);
    bed.unitRef.get(Pricing).priceOf.mockReturnValue(price);
    await meet();
    expect([await bed.unit.buy(1), bed.unit.currency]).toEqual([price, 'EUR']);
    expect(wasCalled(bed.unitRef.get(await ledgerClass()), 'record').calls).toEqual([[price]]);
  });

  test("a subclass takes its base's parameters", async () => {
    const { unit, unitRef } = await TestBed.solitary(ExpressCheckout).compile();
    expect(unit.pricing).toBe(unitRef.get(Pricing));
  });

  test('a parameter whose default is a new instance gets a double', async () => {
    const { unit, unitRef } = await TestBed.solitary(Gateway).compile();
    expect(unit.repo).toBe(unitRef.get(Repo));
  });

  test('expose builds a dependency for real and doubles its own', async () => {
    const { unit, unitRef } = await TestBed.sociable(Checkout).expose(Pricing).compile();
    intercept(unitRef.get(Repo), 'find', [1], { returns: 21 });
    expect(await unit.buy(1)).toBe(42);
    expect(() => unitRef.get(Pricing)).toThrow(/it is exposed[^]*The doubles are: Repo, Ledger/);
  });

  test('final fixes a dependency for good', async () => {
    const { unit, unitRef } = await TestBed.solitary(Checkout)
      .mock(Pricing)
      .final({ priceOf: () => 3 })
      .compile();
    expect(await unit.buy(1)).toBe(3);
    expect(() => unitRef.get(Pricing)).toThrow(/it is final[^]*use .mock\(Pricing\).impl/);
  });

  test('impl presets one that stays retrievable', async () => {
    const { unit, unitRef } = await TestBed.solitary(Checkout)
      .mock(Pricing)
      .impl((stubFn) => ({ priceOf: stubFn().mockReturnValue(4) }))
      .compile();
    expect(await unit.buy(1)).toBe(4);
    intercept(unitRef.get(Pricing), 'priceOf', [2], { returns: 5 });
    expect(await unit.buy(2)).toBe(5);
    wasCalled(unitRef.get(Pricing), 'priceOf').twice();
  });

  test('a parameter with no class says how to supply it, and that works', async () => {
    await expect(TestBed.solitary(Reminder).compile()).rejects.toThrow(
      /cannot find a class for parameter 1 of Reminder \(clock: Clock\).\s+Supply it by name: .mock\('clock'\)/,
    );
    const { unit, unitRef } = await TestBed.solitary(Reminder)
      .mock('clock')
      .impl(() => ({}))
      .compile();
    unitRef.get('Clock').now.mockReturnValue(1);
    expect(unit.clock.now()).toBe(1);
  });

  test.each([
    [
      () => TestBed.sociable(Chicken).expose(Egg).expose(Chicken).compile(),
      /need each other: Chicken → Egg → Chicken/,
    ],
    [
      () => TestBed.solitary(Checkout).mock(Repo).final({}).compile(),
      /mock\(\) names Repo, but Checkout has no such dependency.\s+It has: .*Pricing/,
    ],
    [() => TestBed.sociable(Checkout).expose(Egg).compile(), /expose\(\) names Egg/],
    [() => TestBed.sociable(Checkout).expose(Pricing).mock(Pricing).final({}), /both exposed and mocked/],
    [() => TestBed.solitary(Checkout).expose(Pricing), /use TestBed.sociable/],
    [() => TestBed.solitary(undefined), /needs a class, but it got undefined/],
    [() => bed.unitRef.get(Egg), /unitRef.get\(\) names Egg, but Checkout has no such dependency/],
  ])('refuses what cannot be built or given (%#)', async (misuse, message) => {
    await expect((async () => misuse())()).rejects.toThrow(message);
  });
});
