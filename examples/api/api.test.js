/** @jest-environment-options {"syringe": {"isolateJestMocks": true}} */
// Nothing here imports Syringe. Without the option above, these tests overwrite each other's answers.
const { once } = require('node:events');
const { createServer } = require('node:http');
const request = require('supertest');
const { app } = require('./app');
const { findOrder, markPaid } = require('./orders');
const { charge } = require('./payments');

jest.mock('./orders');
jest.mock('./payments');

const server = createServer(app);
const pay = (id) => request(server).post(`/orders/${id}/payment`).send({ card: 'test-card' });

beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => once(server.close(), 'close'));

test.concurrent('charges the total and records the receipt', async () => {
  findOrder.mockResolvedValue({ id: 1, total: 1200 });
  charge.mockResolvedValue('receipt-1');

  await pay(1).expect(200, { receipt: 'receipt-1' });

  expect(charge.mock.calls).toEqual([['test-card', 1200]]);
  expect(markPaid.mock.calls).toEqual([[1, 'receipt-1']]);
});

test.concurrent('leaves the order open when the card is declined', async () => {
  findOrder.mockResolvedValue({ id: 2, total: 800 });
  charge.mockRejectedValue(new Error('Declined'));

  await pay(2).expect(402, { error: 'Declined' });

  expect(markPaid).not.toHaveBeenCalled();
});

test.concurrent('does not charge twice', async () => {
  findOrder.mockResolvedValue({ id: 3, total: 500, paid: true });

  await pay(3).expect(409);

  expect(charge).not.toHaveBeenCalled();
});

test.concurrent('does not know every order', async () => {
  findOrder.mockResolvedValue(undefined);

  await pay(4).expect(404);

  expect(findOrder.mock.calls).toEqual([['4']]);
});
