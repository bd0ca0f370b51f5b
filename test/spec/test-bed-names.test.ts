import { EventEmitter } from 'node:events';
import { TestBed } from 'syringe';

abstract class Base {
  abstract load(): number;
  abstract onLoad: () => void;
  inherited() {}
}

class Store extends Base {
  field = makeFunction();
  arrow = () => {};
  typedOnly?: () => void;
  #secret;
  constructor(readonly parameter: () => void) {
    super();
    this.assigned = this.save.bind(this);
    this.#secret = 1;
  }
  get accessor() {
    return () => this.#secret;
  }
  save() {
    this.later = () => {};
  }
}
const makeFunction = () => () => {};

class Assigning {
  constructor(parts) {
    Object.assign(this, parts);
  }
}
class Computing {
  constructor(name) {
    this[name] = () => {};
  }
}
class Proxying {
  constructor() {
    return new Proxy({}, {});
  }
}
class Indexed {
  [name: string]: () => void;
}
/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- that is the case under test */
interface Merged {
  extra(): void;
}
class Merged {}
class Emitting extends EventEmitter {}

class Unit {
  constructor(
    readonly store: Store,
    readonly assigning: Assigning,
    readonly computing: Computing,
    readonly proxying: Proxying,
    readonly indexed: Indexed,
    readonly merged: Merged,
    readonly emitting: Emitting,
  ) {}
}

async function preset(type, parts) {
  const { unitRef } = await TestBed.solitary(Unit)
    .mock(type)
    .impl(() => parts)
    .compile();
  return unitRef.get(type);
}

test('a function that the class lacks is refused, with the nearest name', async () => {
  await expect(preset(Store, { svae: () => 1 })).rejects.toThrow(
    /impl\(\) gives Store a function "svae", but the class has no such member.\s+Did you mean "save"\?/,
  );
});

test('both remedies add such a function', async () => {
  await expect(preset(Store, { purge: () => 1 })).rejects.toThrow(
    'assign it to unitRef.get(…), or use final()',
  );

  const assigned = await TestBed.solitary(Unit).compile();
  assigned.unitRef.get(Store).purge = () => 1;
  const final = await TestBed.solitary(Unit)
    .mock(Store)
    .final({ purge: () => 2 })
    .compile();
  expect([assigned.unit.store.purge(), final.unit.store.purge()]).toEqual([1, 2]);
});

test.each(
  'save inherited load onLoad field arrow typedOnly parameter assigned later accessor toString'.split(' '),
)('the member %s is accepted', async (name) => {
  expect((await preset(Store, { [name]: () => 'preset' }))[name]()).toBe('preset');
});

test('data is accepted under any name', async () => {
  expect((await preset(Store, { rows: 3 })).rows).toBe(3);
});

test.each([Assigning, Computing, Proxying, Indexed, Merged, Emitting])(
  '%p may have any name',
  async (type) => {
    expect((await preset(type, { extra: () => 'preset' })).extra()).toBe('preset');
  },
);
