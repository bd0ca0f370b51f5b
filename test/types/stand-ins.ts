// Compiled, never run. Each `@ts-expect-error` fails the compilation if its line is accepted.
import {
  double,
  intercept,
  mock,
  override,
  rewire,
  TestBed,
  wasCalled,
  withDeps,
  type Mocked,
} from 'syringe';
import { behaviour } from 'syringe/wiring';
import * as Comments from '../spec/app/comments';
import { format, send } from '../spec/app/mailer';
import { Checkout, Pricing, type Clock } from '../spec/app/services';
import * as Filter from '../spec/app/spam-filter';
import * as Store from '../spec/app/store';
import { Repo } from '../spec/app/store';

double().anything(1, 2).mockIsUntyped();
intercept(double(), 'anything', [1], { returns: 2 });

const clock: Mocked<Clock> = double<Clock>();
const asClock: Clock = clock;
clock.now.mockReturnValue(1).mockImplementationOnce(() => asClock.now());
intercept(clock, 'now', { returns: 1 });
wasCalled(clock.now).once();
// @ts-expect-error wrong name
clock.today();
// @ts-expect-error wrong result
clock.now.mockReturnValue('noon');
// @ts-expect-error no promise
clock.now.mockResolvedValue(1);
// @ts-expect-error wrong result
intercept(clock, 'now', { returns: 'noon' });

const repo: Mocked<Repo> = double(Repo);
new Pricing(repo).priceOf(1);
repo.save.mockResolvedValue(1);
double(Filter).isSpam.mockReturnValue(true);
double(format).mockReturnValue('');
double(behaviour<Clock>('Clock', { now: 0 })).now.mockReturnValue(1);
// @ts-expect-error wrong argument
intercept(repo, 'find', ['one'], { returns: 1 });
// @ts-expect-error wrong name
double(behaviour<Clock>('Clock', { now: 0 })).check(1);

withDeps(
  [
    [Filter, { isSpam: (text) => text === '' }],
    [format, 'fixed'],
    [send, async () => 1],
    [Repo, repo],
  ],
  () => 1,
).toFixed();
withDeps([[Filter, { isSpam: true }]], async () => 1, { strict: false }).then((value) => value.toFixed());
// @ts-expect-error wrong name
withDeps([[Filter, { isSpma: () => true }]], () => 1);
// @ts-expect-error wrong result
withDeps([[format, 1]], () => 1);

rewire(Comments, [[Filter, double(Filter)]])
  .post('')
  .trim();
// @ts-expect-error wrong result
rewire(Comments, [[Filter, { isSpam: () => 'yes' }]]);
// @ts-expect-error wrong argument
rewire(Comments, []).post(1);

export async function beds(): Promise<number> {
  const { unit, unitRef } = await TestBed.sociable(Checkout)
    .expose(Pricing)
    .mock(Repo)
    .impl((stubFn) => ({ find: stubFn().mockReturnValue(1) }))
    .mock<Clock>('clock')
    .final({ now: () => 1 })
    .mock('RATE')
    .final(1)
    .compile();
  unitRef.get(Repo).find.mockReturnValue(1);
  unitRef.get<Clock>('clock').now.mockReturnValue(1);
  unitRef.get('QUEUE').push.mockReturnValue(1);
  // @ts-expect-error wrong result
  unitRef.get(Pricing).priceOf.mockReturnValue('free');
  // @ts-expect-error a solitary bed exposes nothing
  TestBed.solitary(Checkout).expose(Pricing);
  const pricing = TestBed.solitary(Checkout).mock(Pricing);
  // @ts-expect-error wrong name
  pricing.final({ costOf: () => 1 });
  return unit.buy(1);
}

// Depth

const api = double({
  users: { list: () => 1, admins: { count: async () => 1 } },
  since: new Date(),
  tags: ['a'],
});
api.users.list.mockReturnValue(2).mockName('list').getMockImplementation()?.().toFixed();
api.users.admins.count.mockResolvedValue(2);
api.since = new Date();
api.tags = ['b'];
override(api, 'users', { list: () => 2, admins: { count: async () => 2 } });
double(Store).Repo.prototype.find.mockReturnValue('row');
double(Store).Repo.open.mockReturnValue(repo);
// @ts-expect-error wrong nested result
api.users.admins.count.mockResolvedValue('two');
// @ts-expect-error data is no stub
api.since.getTime.mockReturnValue(1);
// @ts-expect-error wrong part
override(api, 'users', 1);

interface Tree {
  parent: Tree;
  left?: Tree;
  options: { depth: number };
  size?(): number;
}
const tree = double<Tree>();
tree.parent.parent.left?.parent.size?.mockReturnValue(1);
tree.options = { depth: 1 };

// Functions

// @ts-expect-error an open double cannot be called
double<() => void>();
// @ts-expect-error an open double cannot be called
setTimeout(double());
double(() => {})();
export const openDouble = <T extends object>(): Mocked<T> => double<T>();
export const doubleOf = <T extends object>(source: T): Mocked<T> => double(source);
export const clockLike = <T extends Clock>(): T => double<T>();

// Private constructors

class Single {
  static get = () => new Single();
  private constructor() {}
  work() {
    return 1;
  }
}
const single: Single = double(Single);
double(Single).work.mockReturnValue(2);
mock(Single, { with: { work: () => 2 } });
mock(Single, { with: { get: () => single } });
withDeps([[Single, single]], () => 1);
TestBed.solitary(Checkout)
  .mock(Single)
  .impl(() => ({ work: () => 2 }))
  .compile()
  .then(({ unitRef }) => unitRef.get(Single).work.mockReturnValue(2));
// @ts-expect-error wrong result
double(Single).work.mockReturnValue('two');
// @ts-expect-error wrong result
mock(Single, { with: { work: () => 'two' } });
// @ts-expect-error a function is no class
TestBed.solitary(Checkout).mock(format);

double<Clock>({ now: () => 1 }).now.mockReturnValue(2);
// @ts-expect-error not of the type that was named
double<Clock>({});
