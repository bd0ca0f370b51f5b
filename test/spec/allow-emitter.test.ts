import { allow, intercept, wasCalled } from 'syringe';
import { format } from './app/mailer';
import { postByHand, serve } from './app/server';
import { collectWarnings, meeting } from './support';

const warnings = collectWarnings();

let servers;
beforeAll(() => void (servers = [serve(), serve(), serve(), serve()]));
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
    expect(await postByHand(servers[0].server, 'x')).toMatch(
      /no test started, while several tests are running[^]*call allow\(server\)/,
    );
    expect(warnings).toEqual([expect.stringContaining('It has no owner')]);
    wasCalled(format).once();
    await part();
  });

  describe('and another test sends it a request', () => {
    const allowed = meeting(2);
    const answered = meeting(2);
    test.concurrent('the one that allows it has the call', async () => {
      allow(servers[3].server);
      intercept(format, { returns: 'allowed' });
      await allowed();
      await answered();
      wasCalled(format).once();
    });
    test.concurrent('the sender does not', async () => {
      intercept(format, { returns: 'sender' });
      await allowed();
      const answer = await servers[3].post('x');
      await answered();
      expect(answer).toBe('allowed');
    });
  });

  afterAll(() => expect(Object.hasOwn(servers[1].server, 'emit')).toBe(false));
});
