import * as ChildProcess from 'node:child_process';
import { intercept, mock, original } from 'syringe';
import { sdk } from './app/clients';
import * as Mailer from './app/mailer';
import { greet } from './app/mailer';
import * as Filter from './app/spam-filter';
import { db, Repo } from './app/store';
import { banner, deps, isGreet, routes, run, viaKept } from './app/wired';
import { expectedWarnings, meeting } from './support';

const warnings = expectedWarnings();

describe('a reference kept at load time, with no marker', () => {
  test('behaves as the real one where nothing is mocked', async () => {
    expect([routes.get('/')('a'), deps.mailer.join(1, 2)]).toEqual(['Hello <a>', '1,2']);
    expect(await viaKept()).toEqual(['a ', 'main: q', 'real list', false]);
    expect(await run(process.execPath, ['-p', '1'], { env: {} })).toEqual({ stdout: '1\n', stderr: '' });
  });

  test('has one identity for all compiled code, and a class stays itself', () => {
    expect([routes.get('/') === greet, isGreet(Mailer.greet), deps.mailer.greet === greet]).toEqual([
      true,
      true,
      true,
    ]);
    expect(deps.token).toBe(original(Repo));
  });

  const meet = meeting(2);
  test.concurrent.each(['a', 'b'])("meets each test's mock (%s)", async (returns) => {
    intercept(greet, { returns });
    intercept(Mailer, 'join', { returns });
    intercept(Mailer, 'pad', { returns });
    intercept(db, 'query', { returns });
    intercept(Filter, 'isSpam', { returns });
    intercept(ChildProcess, 'execFile', { resolves: returns });
    mock(Repo);
    mock(sdk, { with: { users: { list: () => returns } } });
    await meet();
    const answers = [
      routes.get('/')(''),
      deps.mailer.join(),
      await run('no-such-program'),
      ...(await viaKept()),
    ];
    expect(answers).toEqual(Array(7).fill(returns));
  });
});

describe('a function that ran at load time', () => {
  test('is too late to intercept', () => {
    intercept(Mailer, 'format', { returns: 'fake' });
    expect(banner).toBe('<banner>');
  });

  afterAll(() => {
    expect(warnings.splice(0)).toEqual([
      expect.stringMatching(/wired.ts:19 called format while it loaded[^]*beforeLoad/),
    ]);
  });
});
