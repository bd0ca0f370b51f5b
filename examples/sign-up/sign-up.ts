import validator from 'validator';
import { send } from './mailer';
import { addUser, findUser } from './store';

export const ATTEMPTS = 3;

export async function signUp(email: string): Promise<{ welcomed: boolean }> {
  if (!validator.isEmail(email)) throw new Error(`${email} is not an email address`);
  if (findUser(email)) throw new Error(`${email} has signed up already`);
  addUser({ email, joined: Date.now() });

  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    try {
      await send(email, { subject: 'Welcome', text: 'Thank you for signing up.' });
      return { welcomed: true };
    } catch {
      await new Promise((resolve) => setTimeout(resolve, attempt * 5));
    }
  }
  // The account stands, even without its mail.
  return { welcomed: false };
}
