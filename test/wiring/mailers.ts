import { behaviour } from 'syringe/wiring';

export interface MailerApi {
  send(to: string, body: string): string;
  verify(to: string): boolean;
}

export const Mailer = behaviour<MailerApi>('Mailer', { send: 2, verify: 1 });

/** A mailer whose results say which one was called. */
export function mailerNamed(name: string): MailerApi {
  return { send: (to, body) => `${name}:${to}:${body}`, verify: (to) => to.includes('@') };
}

export const smtp = mailerNamed('smtp');
export const ses = mailerNamed('ses');

/** What untyped code might pass: `verify` is missing. */
export const incomplete = { send: smtp.send } as never;

export function thrownBy(action: () => unknown): Error {
  try {
    action();
  } catch (error) {
    return error as Error;
  }
  throw new Error('Expected an error, but nothing was thrown.');
}
