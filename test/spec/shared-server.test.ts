import { intercept, wasCalled } from 'syringe';
import { format } from './app/mailer';
import { serve } from './app/server';

let shared;
beforeAll(() => void (shared = serve()));
afterAll(() => (shared.server.close(), shared.server.closeAllConnections()));

describe('an HTTP server from beforeAll', () => {
  test.each(['first', 'second'])('serves the %s test that runs alone with its mocks', async (name) => {
    intercept(format, [name], { returns: `mocked ${name}` });
    expect(await shared.post(name)).toBe(`mocked ${name}`);
    wasCalled(format).once();
  });
});
