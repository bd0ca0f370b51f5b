// An API suite as a team already has it: jest.mock, supertest, and one server.
import express from 'express';
import request from 'supertest';
import { report, settings } from './exchange';
import { price } from './subject/prices';

jest.mock('./subject/prices');

const app = express().get('/prices/:id', async ({ params }, response) => {
  await new Promise((resolve) => setTimeout(resolve, settings.wait));
  response.json(price(Number(params.id), 'EUR'));
});
let server;
beforeAll((done) => void (server = app.listen(0, '127.0.0.1', done)));
afterAll((done) => (report({}), void server.close(done)));

for (let id = 0; id < settings.tests; id++) {
  (settings.isConcurrent ? test.concurrent : test)(`item ${id}`, async () => {
    price.mockReset().mockReturnValue(id + 2);
    await request(server)
      .get(`/prices/${id}`)
      .expect(200, String(id + 2));
    expect(price.mock.calls).toEqual([[id, 'EUR']]);
  });
}
