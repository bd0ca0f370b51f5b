import { allow, intercept, wasCalled } from 'syringe';
import { format } from './app/mailer';
import { serve } from './app/server';
import { collectWarnings, meeting } from './support';

const warnings = collectWarnings();

let servers;
beforeAll(() => void (servers = [serve(), serve(), serve()]));
afterAll(() => servers.forEach(({ server }) => (server.close(), server.closeAllConnections())));

describe('an HTTP server from beforeAll', () => {
  const meet = meeting(2);
  const part = meeting(2);
  test.concurrent.each([1, 2])('serves concurrent test %i, which allows it', async (id) => {
    allow(servers[id].server);
    intercept(format, { returns: `for ${id}` });
    await meet();
    expect(await servers[id].post('x')).toBe(`for ${id}`);
    expect(() => allow(servers[3 - id].server)).toThrow(
      `the test "an HTTP server from beforeAll › serves concurrent test ${3 - id}, which allows it" has it`,
    );
    expect(await servers[0].post('x')).toMatch(
      /no test started, while several tests are running[^]*call allow\(server\)/,
    );
    expect(warnings).toEqual([expect.stringContaining('It has no owner')]);
    wasCalled(format).once();
    await part();
  });

  afterAll(() => expect(Object.hasOwn(servers[1].server, 'emit')).toBe(false));
});
