import Stripe from 'stripe';
import { double, intercept, mock, wasCalled, withDeps } from 'syringe';
import * as Billing from './app/billing';
import { checkOut, connect, enrol, stripe } from './app/billing';
import { overlap } from './support/overlap';
import { takeRequests } from './support/servers';

const customer = (id: string) => ({ id }) as Stripe.Response<Stripe.Customer>;
const session = { id: 'cs_1' } as Stripe.Response<Stripe.Checkout.Session>;

test('mock(stripe) covers its resources, at any depth', async () => {
  mock(stripe);
  expect([await enrol('ada@example.com'), await checkOut('cus_1')]).toEqual([undefined, undefined]);
  wasCalled(stripe.customers, 'create', [{ email: 'ada@example.com' }]).once();
  wasCalled(stripe.checkout.sessions, 'create', [expect.objectContaining({ customer: 'cus_1' })]).once();
});

test('mock(its module) does too', async () => {
  mock(Billing);
  expect(await stripe.checkout.sessions.expire('cs_1')).toBeUndefined();
});

test('mock(stripe), then intercept', async () => {
  mock(stripe);
  intercept(stripe.customers, 'create', [{ email: 'ada@example.com' }], { resolves: customer('cus_1') });
  expect(await enrol('ada@example.com')).toBe('cus_1');
  // @ts-expect-error wrong type of parameter
  wasCalled(stripe.customers, 'create', [{ email: 1 }]).never();
});

test('intercept alone', async () => {
  intercept(stripe.checkout.sessions, 'create', { resolves: session, times: 1 });
  intercept(stripe.customers, 'create', {
    rejects: new Stripe.errors.StripeCardError({ message: 'Declined' }),
  });
  expect(await checkOut('cus_1')).toBe('cs_1');
  await expect(enrol('ada@example.com')).rejects.toBeInstanceOf(Stripe.errors.StripeCardError);
});

test('a fake', async () => {
  mock(stripe, { with: { customers: { create: async (params) => customer(`cus_${params?.email}`) } } });
  expect([await enrol('ada'), await checkOut('cus_1')]).toEqual(['cus_ada', undefined]);
});

test('a fake for the clients that the code makes', async () => {
  mock(Stripe, { with: { customers: { create: async () => customer('cus_1') } } });
  expect(await enrol('ada@example.com', connect())).toBe('cus_1');
});

test.each([
  ['the client', () => double(stripe)],
  ['its type', () => double<Stripe>()],
])('a double of %s', async (_, make) => {
  const client = make();
  client.customers.create.mockResolvedValue(customer('cus_1'));
  expect(await enrol('ada@example.com', client)).toBe('cus_1');
  expect(await client.checkout.sessions.expire('cs_1')).toBeUndefined();
});

test('a double in place of the client, for one call', async () => {
  const client = double(stripe);
  client.checkout.sessions.create.mockResolvedValue(session);
  expect(await withDeps([[stripe, client]], () => checkOut('cus_1'))).toBe('cs_1');
});

test('a spy lets the request through', async () => {
  mock(stripe, { noAutoMock: true });
  expect(await enrol('ada@example.com')).toBe('real');
  wasCalled(stripe.customers, 'create').once();
  expect(takeRequests()).toEqual(['POST /v1/customers']);
});

test('another client stays real', async () => {
  mock(stripe);
  expect(await enrol('ada@example.com', connect())).toBe('real');
  expect(takeRequests()).toEqual(['POST /v1/customers']);
});

const together = overlap(2);
test.concurrent.each(['cus_1', 'cus_2'])('concurrent test gets %s', async (id) => {
  mock(stripe);
  intercept(stripe.customers, 'create', { resolves: customer(id) });
  await together();
  expect(await enrol('ada@example.com')).toBe(id);
  wasCalled(stripe.customers, 'create').once();
});

test('afterwards it works as before', async () => {
  expect([await enrol('ada@example.com'), await checkOut('cus_1')]).toEqual(['real', 'real']);
  expect(takeRequests()).toEqual(['POST /v1/customers', 'POST /v1/checkout/sessions']);
});
