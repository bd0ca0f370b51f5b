// Each row makes a mistake, checks the remedy that its message gives, and then follows that remedy.
import { TestBed } from 'syringe';

class Stock {
  count() {
    return 'real';
  }
}
class Till {
  constructor(
    readonly stock: Stock,
    readonly shop: Shop,
  ) {}
}
class Shop {
  constructor(
    readonly till: Till,
    readonly stock: Stock,
  ) {}
}
class Sign {
  constructor(readonly text: string) {}
}

const shop = () => TestBed.sociable(Shop);
const got = async (bed, token) => (await bed.compile()).unitRef.get(token);
const count = async (bed) => (await bed.compile()).unit.stock.count();
const preset = () => ({ count: () => 'fake' });

test.each([
  [
    'remove expose(Stock)',
    () => got(shop().expose(Stock), Stock),
    async () => (await got(shop(), Stock)).count(),
    undefined,
  ],
  [
    'use .mock(Stock).impl(…)',
    () => got(shop().mock(Stock).final({}), Stock),
    async () => (await got(shop().mock(Stock).impl(preset), Stock)).count(),
    'fake',
  ],
  [
    ".mock('text').final(value)",
    () => TestBed.solitary(Sign).compile(),
    async () => (await TestBed.solitary(Sign).mock('text').final('fake').compile()).unit.text,
    'fake',
  ],
  [
    'Leave one of them unexposed',
    () => count(shop().expose(Till).expose(Shop)),
    () => count(shop().expose(Till)),
    undefined,
  ],
  [
    'Pass the very class',
    () => got(shop(), class Stock {}),
    async () => (await got(shop(), Stock)).count(),
    undefined,
  ],
  [
    'Remove one of the two',
    () => shop().expose(Stock).mock(Stock).impl(preset),
    () => count(shop().mock(Stock).impl(preset)),
    'fake',
  ],
  [
    'use final()',
    () => shop().mock(Stock).impl(preset()),
    () => count(shop().mock(Stock).final(preset())),
    'fake',
  ],
  [
    '.impl((stubFn) => ({ find: stubFn() }))',
    () => shop().mock(Stock).impl(preset()),
    () =>
      count(
        shop()
          .mock(Stock)
          .impl((stubFn) => ({ count: stubFn().mockReturnValue('fake') })),
      ),
    'fake',
  ],
  [
    'use TestBed.sociable()',
    () => TestBed.solitary(Shop).expose(Stock),
    () => count(shop().expose(Stock)),
    'real',
  ],
])('%s', async (words, mistake, remedy, result) => {
  await expect(Promise.resolve().then(mistake)).rejects.toThrow(words);
  expect(await remedy()).toBe(result);
});
