// Compiled, never run. Each `@ts-expect-error` fails the compilation if its line is accepted.
import { double, intercept, rewire, TestBed, wasCalled, withDeps, type Mocked } from 'syringe';
import { behaviour } from 'syringe/wiring';
import * as Comments from '../spec/app/comments';
import { format, send } from '../spec/app/mailer';
import { Checkout, Pricing, type Clock } from '../spec/app/services';
import * as Filter from '../spec/app/spam-filter';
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
