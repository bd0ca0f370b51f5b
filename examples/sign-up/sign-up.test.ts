import * as fs from 'node:fs';
import { any, inOrder, intercept, mock, override, wasCalled } from 'syringe';
import validator from 'validator';
import * as Mailer from './mailer';
import * as SignUp from './sign-up';
import { signUp } from './sign-up';
import * as Store from './store';

// These hold for every test below, and each test gets its own log of calls.
mock(fs);
mock(Mailer);

test.concurrent('welcomes a new user, after saving them', async () => {
  intercept(Date, 'now', { returns: 1000 });
  const line = '{"email":"ada@example.com","joined":1000}\n';
  const saved = intercept(fs, 'appendFileSync', [Store.FILE, line], { returns: undefined });
  const welcome = intercept(Mailer, 'send', ['ada@example.com', any()], { resolves: { id: 7 } });

  expect(await signUp('ada@example.com')).toEqual({ welcomed: true });

  wasCalled(welcome).once();
  inOrder(saved, welcome);
});

test.concurrent('tries the mail again after a failure', async () => {
  intercept(Mailer, 'send', { rejects: new Error('busy'), times: 2 });
  intercept(Mailer, 'send', { resolves: { id: 8 }, times: 1 });

  expect(await signUp('bob@example.com')).toEqual({ welcomed: true });
});

test.concurrent('gives up on the mail, but keeps the account', async () => {
  override(SignUp, 'ATTEMPTS', 2);
  intercept(Mailer, 'send', { rejects: new Error('down') });

  expect(await signUp('eve@example.com')).toEqual({ welcomed: false });

  wasCalled(Mailer, 'send').twice();
  wasCalled(fs, 'appendFileSync').once();
});

test.concurrent('refuses an address that is in the file', async () => {
  intercept(fs, 'existsSync', { returns: true });
  intercept(fs, 'readFileSync', { returns: '{"email":"ada@example.com","joined":1}\n' });

  await expect(signUp('ada@example.com')).rejects.toThrow('has signed up already');

  expect(Mailer.send).not.toHaveBeenCalled();
});

test.concurrent('asks the real validator', async () => {
  await expect(signUp('not an address')).rejects.toThrow('is not an email address');
});

test.concurrent('trusts whatever the validator says', async () => {
  mock(Store);
  intercept(validator, 'isEmail', ['root@localhost'], { returns: true });

  await signUp('root@localhost');

  wasCalled(Store, 'addUser', [{ email: 'root@localhost', joined: expect.any(Number) }]).once();
});
