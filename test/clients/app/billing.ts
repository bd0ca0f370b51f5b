import Stripe from 'stripe';

const { hostname: host, port } = new URL(process.env.API_URL!);

export const connect = () =>
  new Stripe('sk_test_dummy', { host, port, protocol: 'http', telemetry: false, maxNetworkRetries: 0 });
export const stripe = connect();

export const enrol = async (email: string, client: Stripe = stripe) =>
  (await client.customers.create({ email }))?.id;
export const checkOut = async (customer: string) =>
  (await stripe.checkout.sessions.create({ customer, mode: 'payment' }))?.id;
