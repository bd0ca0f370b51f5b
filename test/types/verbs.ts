// Compiled, never run. Each `@ts-expect-error` fails the compilation if its line is accepted.
import { expect as importedExpect } from '@jest/globals';
import * as fs from 'node:fs';
import {
  allow,
  any,
  background,
  clear,
  double,
  inOrder,
  intercept,
  mock,
  original,
  override,
  partial,
  wasCalled,
  withDeps,
} from 'syringe';
import type { Action, Handle } from 'syringe';
import * as Mailer from '../../examples/sign-up/mailer';
import { send } from '../../examples/sign-up/mailer';
import * as Store from '../../examples/sign-up/store';
import { MailError, pad } from '../spec/app/mailer';
import { db, Repo, users } from '../spec/app/store';

const mail = { subject: '', text: '' };

mock(Mailer);
mock(Mailer, { noAutoMock: true, internalCalls: true, with: { send: async (to) => ({ id: to.length }) } });
mock(Repo, { with: { find: (id) => id + 1 } });
mock(pad, { with: (text) => text.trim() });
// @ts-expect-error a path is no target
mock('./mailer');
// @ts-expect-error unknown option
mock(Mailer, { noAutomock: true });
// @ts-expect-error the fake has a name that the target lacks
mock(Mailer, { with: { sned: async () => ({ id: 1 }) } });
// @ts-expect-error the fake gives the wrong result
mock(Mailer, { with: { send: async () => 'sent' } });

const handle: Handle<[to: string, mail: Mailer.Mail]> = intercept(Mailer, 'send', ['a', any()], {
  resolves: { id: 1 },
});
intercept(Mailer, 'send', [expect.any(String), { subject: importedExpect.any(String), text: any() }], {
  rejects: 1,
});
intercept(Mailer, 'send', {
  with: async (to, { subject }) => ({ id: to.length + subject.length }),
  times: 2,
});
intercept(Mailer, 'send', { with: original });
intercept(Mailer, 'send', { times: 0 });
intercept(send, ['a', mail], { returns: Promise.resolve({ id: 1 }) });
intercept(send, { with: (to, given) => original(send)(to.trim(), given) });
intercept(send, { raises: MailError, message: 'full', code: 'E_FULL' });
intercept(pad, ['a'], { returns: '' });
intercept(pad, ['a', 2], { raises: new Error() });
intercept(Repo, ['table'], { returns: users });
intercept(Repo, 'open', { returns: users });
intercept(Repo.prototype, 'find', [1], { returns: 'row' });
intercept(db, 'close', null, { resolves: 'closed' });
intercept(Date, 'now', [], { returns: 1 });
intercept(globalThis, 'fetch', { resolves: new Response() });
intercept(fs, 'readFileSync', ['file', 'utf8'], { returns: 'text' });
intercept(fs, 'readFileSync', ['file'], { returns: Buffer.from('') });
intercept(fs.promises, 'readFile', { resolves: 'text' });
intercept(Store, 'addUser', { returns: undefined });
intercept(fs, 'readFileSync', { with: (file) => String(file) });
declare const shuffle: { <T>(list: T[] | null): T[]; <T extends object>(table: T | null): T[keyof T][] };
intercept(shuffle, { returns: [7] });
// @ts-expect-error wrong name
intercept(Mailer, 'sned', { resolves: { id: 1 } });
// @ts-expect-error not a function
intercept(Store, 'FILE', { returns: '' });
// @ts-expect-error wrong argument
intercept(Mailer, 'send', [1, any()], { resolves: { id: 1 } });
// @ts-expect-error wrong nested argument
intercept(send, ['a', { subject: 1, text: '' }], { resolves: { id: 1 } });
// @ts-expect-error too few arguments
intercept(send, ['a'], { resolves: { id: 1 } });
// @ts-expect-error too many arguments
intercept(pad, ['a', 1, 2], { returns: '' });
// @ts-expect-error null, where arguments are required
intercept(pad, null, { returns: '' });
// @ts-expect-error wrong result
intercept(Mailer, 'send', { resolves: { id: 'one' } });
// @ts-expect-error a bare value from an async function
intercept(send, { returns: { id: 1 } });
// @ts-expect-error a promise from a function that gives none
intercept(pad, { resolves: '' });
// @ts-expect-error a rejection from a function that gives no promise
intercept(pad, { rejects: new Error() });
// @ts-expect-error wrong result from a function
intercept(pad, { with: () => 1 });
// @ts-expect-error two actions
intercept(pad, { returns: '', raises: new Error() });
// @ts-expect-error no action
intercept(pad, { times: 1 });

wasCalled(handle).calls[0][1].subject.trim();
wasCalled(Mailer, 'send', ['a', any()]).between(1, 2);
wasCalled(send).count.toFixed();
inOrder(handle, intercept(pad, { returns: '' }));
expect(handle).toHaveBeenCalledWith('a', mail);
importedExpect(handle).toHaveBeenCalledTimes(1);
// @ts-expect-error wrong name
wasCalled(Mailer, 'sned').once();
// @ts-expect-error wrong argument
wasCalled(send, [1, any()]).once();
// @ts-expect-error no such check
wasCalled(handle).thrice();
// @ts-expect-error not a handle
inOrder(handle, send);

override(Store, 'FILE', 'other.jsonl');
override(process.env, 'MODE', 'x');
clear(db, ['query', 'close']);
// @ts-expect-error wrong type
override(Store, 'FILE', 1);
// @ts-expect-error wrong name
override(Store, 'PATH', '');
// @ts-expect-error wrong name
clear(db, 'name');

allow(process);
allow(background(() => 1));
background(() => 1).result.toFixed();
// @ts-expect-error neither an emitter nor background work
allow(db);

// Actions that pass through a test's own helpers, and type arguments that are written out

export const answer = <F extends (...args: never[]) => unknown>(fn: F, action: Action<F>) => [
  intercept(fn, action),
  intercept(fn, undefined, action),
];
const raising: Action<typeof send> = { raises: MailError, code: 'E_FULL' };
intercept(Mailer, 'send', raising);
intercept(Mailer, 'send', { raises: MailError, code: 'E_FULL' });
intercept(send, ['a', any], { raises: MailError, code: 'E_FULL' });
intercept(Mailer, 'send', ['a', any], { raises: MailError, code: 'E_FULL' });
intercept<typeof send>(send, { raises: MailError, code: 'E_FULL' });
intercept<typeof send>(send, ['a', any], { raises: MailError, code: 'E_FULL' });
intercept<typeof Mailer, 'send'>(Mailer, 'send', { raises: MailError, code: 'E_FULL' });
declare const sinonStub: (() => string) & { returns(value: string): void; resolves(): void };
intercept(pad, sinonStub);
// @ts-expect-error a misspelt name beside an action
intercept(pad, { returns: '', time: 2 });
// @ts-expect-error a pattern for what is no function
intercept(Mailer, undefined, { raises: new Error() });

// A bare function as the action, and a bare `any`

intercept(pad, (text) => text.trim());
intercept(pad, ['a', any], () => '');
intercept(Mailer, 'send', async (to) => ({ id: to.length }));
intercept(Mailer, 'send', ['a', { subject: any, text: any }], original);
// @ts-expect-error wrong result
intercept(pad, () => 1);
// @ts-expect-error wrong parameter
intercept(Mailer, 'send', async (to: number) => ({ id: to }));
// @ts-expect-error a function that is no matcher
wasCalled(pad, [() => true]).once();

// Fakes

declare class Sdk {
  static connect(): Sdk;
  readonly LIMIT: 5;
  mode: 'test' | 'live';
  users: { list(page: number): string[]; count(): number };
}
declare const sdk: Sdk;
mock(sdk, { with: { LIMIT: 7, mode: 'live', users: { list: (page) => [page.toFixed()] } } });
mock(Sdk, { with: { users: { count: () => 1 }, connect: () => sdk } });
mock(Sdk, {
  with: class {
    users = { count: () => 1 };
  },
});
mock(Store, { with: { FILE: 'other.jsonl' } });
mock(sdk, { verify: false, with: { extra: 1, users: { list: (page) => [page.toFixed()], ban() {} } } });
// @ts-expect-error wrong type of data
mock(sdk, { with: { LIMIT: 'seven' } });
// @ts-expect-error no such choice
mock(sdk, { with: { mode: 'staging' } });
// @ts-expect-error wrong nested name
mock(sdk, { with: { users: { ban() {} } } });
// @ts-expect-error wrong nested result
mock(Sdk, { with: { users: { count: () => 'one' } } });
// @ts-expect-error wrong name
mock(sdk, { verify: true, with: { extra: 1 } });
// @ts-expect-error the names that it has are still checked
mock(sdk, { verify: false, with: { users: { count: () => 'one' } } });

// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- Electron's types have such members
declare const desktop: { app: { isPackaged: boolean; item: { click: Function } } };
mock(desktop, { load: false, with: { app: partial({ isPackaged: true }) } });
mock(desktop, { load: false, with: { app: { item: { click: () => {} } } } });
mock(desktop, { verify: false, with: { app: desktop.app } });
mock(desktop, { with: { app: partial({ item: { click: () => {} } }) } });
withDeps([[desktop, { app: { item: { click: () => {} } } }]], () => {});
// Data may stand for a member that has no signature.
mock(desktop, { with: { app: { item: { click: 1 } } } });
mock(desktop, { with: { app: { item: { click: desktop.app.item.click } } } });
mock(desktop.app.item.click, { with: (event: string) => event });
intercept(desktop.app.item, 'click', { returns: 1 });
intercept(desktop.app.item, 'click', ['menu', any()], (event) => event.length);
intercept(desktop.app.item.click, { resolves: 1 });
intercept(desktop.app.item.click, original);
wasCalled(desktop.app.item, 'click', ['menu']).once();
wasCalled(original(desktop.app.item.click)).never();
clear(desktop.app.item, 'click');
double<typeof desktop>().app.item.click.mockReturnValue(1);
double<{ run?: CallableFunction; build: NewableFunction }>().build.mockClear();
// @ts-expect-error data is still no function
intercept(desktop.app, 'isPackaged', { returns: 1 });

declare const Parts: {
  Empty(): null;
  Card: React.FC<{ title: string }>;
  Row: React.MemoExoticComponent<React.FC>;
  Field: React.ForwardRefExoticComponent<object>;
  Old: React.ComponentClass;
  Page(): Promise<React.JSX.Element>;
  format(): string;
  load(): ReturnType<Response['json']>;
};
declare const element: React.JSX.Element;
mock(Parts, { with: { Empty: 'Empty', Card: 'Card', Row: 'tr', Field: 'input', Old: 'Old', Page: 'Page' } });
mock(Parts.Card, { load: false, with: 'Card' });
intercept(Parts.Page, { returns: element });
intercept(Parts, 'Page', () => element);
mock(Parts, { with: { Page: () => element } });
// @ts-expect-error only a component may leave out its promise
intercept(Parts.load, { returns: 1 });
// @ts-expect-error only a component can be faked by a tag
mock(Parts, { with: { format: 'format' } });

// Names that the target lacks, and the environment

declare const env: { NODE_ENV: 'test' | 'production'; [name: string]: string | undefined };
override(process.env, 'MODE', undefined);
override(env, 'NODE_ENV', undefined);
override(globalThis, 'analytics', { track() {} }, { verify: false });
export const overrideAny = <T extends object, K extends keyof T>(target: T, name: K, value: never) =>
  override(target, name, value);
// @ts-expect-error wrong name
override(globalThis, 'analytics', {}, { verify: true });
// @ts-expect-error the names that it has are still checked
override(Store, 'FILE', 1, { verify: false });
// @ts-expect-error a constant cannot be unset
override(Store, 'FILE', undefined);
