import { randomBytes } from 'node:crypto';
import type { NextFunction, Response } from 'express';
import type { QueryResult } from 'pg';
import request from 'supertest';
import { any, beforeLoad, double, intercept, mock, override, wasCalled } from 'syringe';
import { app } from './app';
import * as Auth from './auth';
import * as Db from './db';
import { ratesApi } from './rates';

// db.ts would throw, for want of DATABASE_URL.
mock(Db, { load: false, with: { ORDERS: 'orders' } });

// The routes take their middleware as app.ts loads. This one asks a guard, which each test can program.
const guard = beforeLoad(() => {
  override(process.env, 'RATES_URL', 'http://rates.test');
  const guard = double<{ refuses(role: string): boolean }>();
  intercept(Auth, 'requireRole', (role) => (_request: unknown, response: Response, next: NextFunction) => {
    if (guard.refuses(role)) response.sendStatus(403);
    else next();
  });
  return guard;
});

const storedOrders = (...rows: object[]) =>
  intercept(Db.pool, 'query', { resolves: { rows } as QueryResult });

test('each route asks for its role, and the rates client has its address', () => {
  expect(wasCalled(Auth, 'requireRole').inSetUp().calls).toEqual([['customer'], ['clerk']]);
  expect(ratesApi.defaults.baseURL).toBe('http://rates.test');
});

test.concurrent.each([
  ['EUR', 0.9, 900],
  ['JPY', 150, 150_000],
])('shows an order in %s', async (currency, rate, cents) => {
  const query = storedOrders({ cents: 1000 });
  intercept(ratesApi, 'get', [`/rates/${currency}`], { resolves: { data: { rate } } });

  await request(app).get('/orders/7').query({ currency }).expect(200, { cents });

  expect(wasCalled(query).calls).toEqual([['SELECT cents FROM orders WHERE id = $1', ['7']]]);
});

test.concurrent('answers 502 while the rates service is down', async () => {
  storedOrders({ cents: 1000 });
  intercept(ratesApi, 'get', { rejects: new Error('timeout') });

  await request(app).get('/orders/7?currency=EUR').expect(502);
});

test.concurrent('answers 404 for an unknown order', async () => {
  storedOrders();
  mock(ratesApi);

  await request(app).get('/orders/8?currency=EUR').expect(404);

  wasCalled(ratesApi, 'get').never();
});

test.concurrent('stores an order under a random receipt', async () => {
  intercept(randomBytes, [4, any()], (_size, done) => done!(null, Buffer.from('c0ffee00', 'hex')));

  await request(app).post('/orders').send({ cents: 250 }).expect(201, { receipt: 'c0ffee00' });

  expect(Db.pool.query).toHaveBeenCalledWith('INSERT INTO orders VALUES ($1, $2)', ['c0ffee00', 250]);
});

test.concurrent('gives a real receipt to a test that does not mock it', async () => {
  const { body } = await request(app).post('/orders').send({ cents: 250 }).expect(201);

  expect(body.receipt).toMatch(/^(?!c0ffee00)[\da-f]{8}$/);
});

test.concurrent('stores nothing for one who is no clerk', async () => {
  intercept(guard, 'refuses', ['clerk'], { returns: true });

  await request(app).post('/orders').send({ cents: 250 }).expect(403);

  wasCalled(Db.pool, 'query').never();
});
