// Compiled, never run. Each `@ts-expect-error` fails the compilation if its line is accepted.
import { GetObjectCommand, S3Client, type GetObjectCommandOutput } from '@aws-sdk/client-s3';
import * as Query from '@tanstack/react-query';
import { useMutation, useQuery, useQueryClient, type UseQueryResult } from '@tanstack/react-query';
import type { NextFunction, Request, RequestHandler, Response as Reply } from 'express';
import * as I18n from 'react-i18next';
import { useTranslation, type WithTranslation } from 'react-i18next';
import { any, double, intercept, mock, override, partial, wasCalled, withDeps } from 'syringe';

interface User {
  id: number;
  name: string;
  address: { city: string; street: string };
  roles: { name: 'admin' | 'guest'; since: Date }[];
}

// TanStack Query

declare const Hooks: {
  useUser(id: number): UseQueryResult<User>;
  useUsers(): Query.UseInfiniteQueryResult<Query.InfiniteData<User[]>>;
  useRename(): Query.UseMutationResult<User, Error, string>;
  client: Query.QueryClient;
};
declare function Card(props: { query: UseQueryResult<User>; user?: User | null }): React.JSX.Element;

intercept(useQuery, { returns: partial({ data: [1], isLoading: false }) });
intercept(Query, 'useQuery', { returns: partial({ isError: true, error: new Error() }) });
intercept(useQuery, () => partial({ status: 'pending' }));
intercept(useMutation, { returns: partial({ mutate: jest.fn(), isPending: true }) });
intercept(useQueryClient, { returns: partial({ invalidateQueries: async () => {} }) });
intercept(Hooks, 'useUser', [7], { returns: partial({ data: { address: { city: 'Paris' } } }) });
intercept(Hooks.useUser, { returns: partial({ data: undefined, isPending: true }) });
intercept(Hooks.useUser, { returns: partial({ refetch: async () => ({ data: { id: 1 } }) }) });
intercept(Hooks.useUser, { returns: partial({ refetch: async () => partial({ data: { id: 1 } }) }) });
intercept(Hooks.useUser, { with: (id) => partial({ data: { id } }) });
intercept(Hooks.useUsers, { returns: partial({ data: { pages: [[{ name: 'Ada' }]] } }) });
intercept(Hooks.useRename, { returns: partial({ mutateAsync: async (name) => ({ name: name.trim() }) }) });
declare const isLoading: boolean, maybeUser: User | undefined;
intercept(Hooks.useUser, { returns: partial({ isLoading, data: maybeUser }) });
intercept(Hooks.useUser, {
  returns: partial({
    isLoading,
    isError: isLoading,
    isSuccess: isLoading,
    isPending: isLoading,
    data: maybeUser,
  }),
});
intercept(Hooks.useUser, { returns: partial({ isLoading: true, data: { id: 1 } }) });
mock(Hooks, { with: { useUser: () => partial({ data: { roles: [{ name: 'admin' }] } }) } });
mock(Query, { with: { useQuery: () => partial({ isLoading: true }) } });
mock(Query, { load: false, with: { useQuery: () => partial({ isLoading: true }) } });
override(Hooks, 'client', partial({ clear() {} }));
double(Hooks).useUser.mockReturnValue(partial({ isFetching: true }));
jest.mocked(Hooks.useUser).mockReturnValue(partial({ isFetching: true }));
<Card query={partial({ data: { name: 'Ada' } })} user={partial({ id: 1 })} />;
// @ts-expect-error wrong name
intercept(useQuery, { returns: partial({ data: 1, isLoding: false }) });
// @ts-expect-error wrong type
intercept(useQuery, { returns: partial({ isLoading: 'no' }) });
// @ts-expect-error wrong nested name
intercept(Hooks.useUser, { returns: partial({ data: { address: { city: 'Paris', twon: '' } } }) });
// @ts-expect-error wrong type in a list
intercept(Hooks.useUser, { returns: partial({ data: { roles: [{ name: 'owner' }] } }) });
// @ts-expect-error wrong name in a list
intercept(Hooks.useUsers, { returns: partial({ data: { pages: [[{ id: 1, nmae: 'Ada' }]] } }) });
// @ts-expect-error wrong type in a function's result
intercept(Hooks.useUser, { returns: partial({ refetch: async () => ({ data: { id: 'one' } }) }) });
// @ts-expect-error wrong name in a function's result
intercept(Hooks.useUser, { returns: partial({ refetch: async () => ({ dtaa: {} }) }) });
// @ts-expect-error wrong name in a fake's result
mock(Hooks, { with: { useUser: () => partial({ data: { id: 1, nmae: 'Ada' } }) } });
// @ts-expect-error wrong name in an override
override(Hooks, 'client', partial({ clear() {}, claer() {} }));
// @ts-expect-error wrong type in a prop
<Card query={partial({ data: { name: 1 } })} />;

// react-i18next

declare function Title(props: WithTranslation): React.JSX.Element;

intercept(useTranslation, { returns: partial({ t: (key: string) => key }) });
intercept(useTranslation, { returns: partial({ t: (key) => String(key), i18n: { language: 'fr' } }) });
intercept(useTranslation, {
  returns: partial({ t: (key: string, values?: { count: number }) => `${key}${values?.count}` }),
});
intercept(I18n, 'useTranslation', { returns: partial({ i18n: { changeLanguage: jest.fn() }, ready: true }) });
intercept(useTranslation, { returns: partial({ i18n: { changeLanguage: () => new Promise(() => {}) } }) });
mock(I18n, { with: { useTranslation: () => partial({ t: (key: string) => key }) } });
override(I18n, 'useTranslation', () => partial({ t: () => 'text' }));
<Title t={partial((key: string) => key)} i18n={partial({ language: 'fr' })} tReady />;
// @ts-expect-error wrong nested name
intercept(useTranslation, { returns: partial({ i18n: { language: 'fr', langauge: 'fr' } }) });
// @ts-expect-error wrong nested type
intercept(useTranslation, { returns: partial({ i18n: { language: 1 } }) });
// @ts-expect-error data for a function
intercept(useTranslation, { returns: partial({ t: 'text' }) });

// The AWS SDK

declare const s3: S3Client;
declare const Files: { s3: S3Client; read(output: GetObjectCommandOutput): Promise<string> };

intercept(s3, 'send', { resolves: partial({ ETag: 'v1' }) });
intercept(S3Client.prototype, 'send', [expect.any(GetObjectCommand)], {
  resolves: partial({ Body: { transformToString: async () => 'text' } }),
});
intercept(s3, 'send', { resolves: partial<GetObjectCommandOutput>({ $metadata: { httpStatusCode: 200 } }) });
mock(s3, { with: { send: async () => partial({ Contents: [{ Key: 'a' }] }) } });
double(s3).send.mockResolvedValue(partial({ ETag: 'v1' }));
override(Files, 's3', partial({ send: async () => ({ ETag: 'v1' }), config: { region: async () => 'eu' } }));
void Files.read(partial({ Body: { transformToString: async () => 'text' } }));
// @ts-expect-error wrong name
intercept(s3, 'send', { resolves: partial({ Etag: 'v1' }) });
// @ts-expect-error wrong nested type
intercept(s3, 'send', { resolves: partial({ $metadata: { httpStatusCode: 'OK' } }) });
// @ts-expect-error wrong result
void Files.read(partial({ Body: { transformToString: async () => 1 } }));

// fetch

intercept(globalThis, 'fetch', { resolves: partial({ ok: true, json: async () => [1] }) });
intercept(fetch, ['/users'], { resolves: partial({ headers: { get: (name) => name.trim() } }) });
intercept(fetch, { resolves: partial({ headers: new Headers(), body: null }) });
intercept(fetch, { returns: Promise.resolve(partial({ status: 404 })) });
intercept(fetch, async (url) => partial({ url: String(url) }));
intercept(fetch, () => Promise.resolve(partial({ ok: true })));
mock(fetch, { with: async () => partial({ ok: false }) });
override(globalThis, 'fetch', async () => partial({ text: async () => 'text' }));
withDeps([[fetch, partial<Response>({ ok: true })]], () => 1);
// @ts-expect-error wrong name
intercept(fetch, { resolves: partial({ ok: true, jsno: async () => 1 }) });
// @ts-expect-error wrong type
intercept(fetch, { resolves: partial({ status: '200' }) });
// @ts-expect-error a bare value from a function that gives a promise
intercept(fetch, { resolves: partial({ text: () => 'text' }) });
// @ts-expect-error a part of a response is no promise
intercept(fetch, { returns: partial({ ok: true }) });

// Express

declare const handler: RequestHandler<{ id: string }>, next: NextFunction;
declare const Web: { current(): Request; guard(request: Request, reply: Reply): void; request: Request };

handler(partial({ params: { id: '7' }, headers: { host: 'a' } }), partial({ json: jest.fn() }), next);
Web.guard(partial({ get: () => 'token' }), partial({ status: jest.fn().mockReturnThis() }));
Web.guard(
  partial({ header: (name: string) => name, query: { page: '1' } }),
  partial({ status: () => ({ json: jest.fn() }) }),
);
Web.guard(partial({ app: { locals: { db: 1 } }, body: { a: 1 } }), partial({ locals: { user: 'Ada' } }));
const reply: Reply = partial({ status: (code) => (code.toFixed(), reply), send: () => reply });
intercept(Web, 'current', { returns: partial({ socket: { remoteAddress: '::1' } }) });
mock(Web, { with: { request: partial({ ip: '::1' }) } });
mock(Web, { with: partial({ request: { ip: '::1' } }) });
override(Web, 'request', partial({ method: 'GET' }));
wasCalled(Web, 'guard', [partial<Request>({ method: 'GET' }), reply]).once();
partial<Request>({ path: '/' }).path.trim();
// @ts-expect-error wrong name of a parameter
handler(partial({ params: { di: '7' } }), reply, next);
// @ts-expect-error wrong nested type
Web.guard(partial({ socket: { remoteAddress: 1 } }), reply);
// @ts-expect-error wrong parameter
Web.guard(partial({}), partial({ status: (_code: string) => reply }));
// @ts-expect-error wrong name in a fake
mock(Web, { with: { request: partial({ ip: '::1', pi: 3 }) } });
// @ts-expect-error wrong name, where the type is named
partial<Request>({ pth: '/' });

// Other shapes

type Shape = { kind: 'circle'; radius: number } | { kind: 'box'; width: number };
interface Tree {
  label: string;
  children: Tree[];
  parent?: Tree;
}
declare const Draw: {
  shape(): Shape;
  tree(): Tree;
  pair(): [Tree, (next: Tree) => void];
  byName(): Map<string, User>;
  table(): Record<string, User>;
  maybe(): Promise<User | null>;
};
class Account {
  private secret = '';
  id = 1;
  owner = partial<User>({});
  close() {
    return this.secret;
  }
}
declare function bill(account: Account, when?: Date): void;

intercept(Draw.shape, { returns: partial({ kind: 'circle', radius: 1 }) });
intercept(Draw.tree, { returns: partial({ children: [{ parent: { children: [{ label: 'a' }] } }] }) });
intercept(Draw.pair, { returns: partial([{ label: 'a' }]) });
intercept(Draw.byName, { returns: partial(new Map([['ada', partial<User>({ id: 1 })]])) });
intercept(Draw.table, { returns: partial({ ada: { id: 1 } }) });
intercept(Draw, 'maybe', [], { resolves: partial({ id: 1 }) });
bill(partial({ owner: { roles: [{ since: new Date() }] } }));
bill(partial(new Account()));
export const generic = <T extends User>(user: T): User => partial({ id: user.id });
// @ts-expect-error a name of another kind
intercept(Draw.shape, { returns: partial({ kind: 'circle', width: 1 }) });
// @ts-expect-error wrong type for the kind
intercept(Draw.shape, { returns: partial({ kind: 'circle', radius: '1' }) });
// @ts-expect-error wrong type, with no kind
intercept(Draw.shape, { returns: partial({ radius: '1' }) });
// @ts-expect-error wrong name, far down
intercept(Draw.tree, { returns: partial({ children: [{ parent: { children: [{ lable: 'a' }] } }] }) });
// @ts-expect-error a hole in a list
intercept(Draw.tree, { returns: partial({ children: [undefined] }) });
// @ts-expect-error wrong name in a table's entry
intercept(Draw.table, { returns: partial({ ada: { id: 1, di: 1 } }) });
// @ts-expect-error a string for a date
bill(partial({ owner: { roles: [{ since: 'today' }] } }));
// @ts-expect-error a string for an object that shares a name with strings
Web.guard(partial({ socket: 'socket' }), reply);
// @ts-expect-error wrong name, after a pattern
intercept(fetch, ['/users'], { resolves: partial({ ok: true, okay: true }) });
mock(Files, { with: { s3: { config: partial({ region: async () => 'eu' }) } } });
mock(Files, { load: false, with: { s3: partial({ destroy() {} }) } });
override(I18n, 'useTranslation', partial(useTranslation));
intercept(useTranslation, { returns: partial({ t: useTranslation().t, i18n: useTranslation().i18n }) });
override(Web, 'request', partial({ get: Web.request.get, socket: Web.request.socket, on: Web.request.on }));
override(Files, 's3', partial({ send: s3.send }));
// @ts-expect-error wrong name, deep in a fake
mock(Files, { with: { s3: { config: partial({ region: async () => 'eu', regoin: 1 }) } } });
override(double(Files), 's3', partial({ destroy() {} }));
override(globalThis, 'location', partial({ href: '/' }));
override(globalThis, 'matchMedia', () => partial({ matches: true }), { verify: false });
override(globalThis, 'navigator', partial({ clipboard: { writeText: async () => {} } }), { verify: false });
intercept(S3Client, { returns: partial({ destroy() {} }) });
intercept(useQuery, [any], () => partial({ data: 1 }));
intercept(Query, 'useQuery', [any], { with: () => partial({ data: 1 }), times: 1 });
mock(S3Client, { with: { config: partial({ region: async () => 'eu' }) } });
mock(s3, { with: partial({ destroy() {} }) });
mock(useQuery, { with: () => partial({ data: 1 }) });
mock(Hooks.useUser, { with: () => partial({ data: { id: 1 } }) });
mock(useTranslation, { with: () => partial({ t: (key: string) => key }) });
mock(Hooks, { with: { useUser: (id) => partial({ data: { id } }) } });
withDeps([[Hooks.useUser, partial<UseQueryResult<User>>({ data: { id: 1 } })]], () => 1);
// @ts-expect-error wrong name, for a part of a double
override(double(Files), 's3', partial({ destroy() {}, detsroy() {} }));
// @ts-expect-error wrong name, in a whole fake
mock(s3, { with: partial({ destroy() {}, detsroy() {} }) });
// @ts-expect-error wrong name, from a function's fake
mock(useQuery, { with: () => partial({ data: 1, dtaa: 1 }) });
// @ts-expect-error wrong name, in the fake of a module that is not loaded
mock(Files, { load: false, with: { s3: partial({ destroy() {}, detsroy() {} }) } });

// Inside a list or an object that is itself whole

declare const Users: {
  cached(): User[];
  all(): Promise<User[]>;
  page(): Promise<{ first: User | null; rows: User[] }>;
  state(): [User, () => void];
  table(): Record<string, User>;
  find(): Promise<{ found: true; user: User } | { found: false }>;
  translator(): Promise<WithTranslation['t']>;
  finder(): { find(id: number): User; count: number };
  admins: User[];
  current: { user: User; since: number };
};

intercept(Users.cached, { returns: [partial({ id: 1 })] });
intercept(Users, 'cached', { returns: [partial({ id: 1 })] });
intercept(Users.all, { resolves: [partial({ id: 1 }), partial({ name: 'Ada' })] });
intercept(Users, 'all', [], { resolves: [partial({ id: 1 })] });
intercept(Users, 'page', { resolves: { first: partial({ id: 1 }), rows: [partial({ id: 1 })] } });
intercept(Users.state, { returns: [partial({ id: 1 }), () => {}] });
intercept(Users.table, { returns: { ada: partial({ id: 1 }) } });
intercept(Users.find, { resolves: { found: true, user: partial({ id: 1 }) } });
intercept(Users.translator, { resolves: partial((key: string) => key) });
intercept(Users.finder, { returns: { find: (id) => partial({ id }), count: 1 } });
intercept(Users.finder, { returns: { find: partial((id) => ({ id })), count: 1 } });
override(Users, 'admins', [partial({ id: 1 })]);
override(Users, 'admins', [partial({ id: 1 })], { verify: false });
override(Users, 'current', { user: partial({ id: 1 }), since: 0 });
// @ts-expect-error wrong name in an item
intercept(Users.all, { resolves: [partial({ id: 1, nmae: 'Ada' })] });
// @ts-expect-error wrong name in an item, for a function that is given by name
intercept(Users, 'cached', { returns: [partial({ id: 1, nmae: 'Ada' })] });
// @ts-expect-error wrong type in an item, after a pattern
intercept(Users, 'all', [], { resolves: [partial({ id: 'one' })] });
// @ts-expect-error a part with no partial
intercept(Users.all, { resolves: [{ id: 1 }] });
// @ts-expect-error the object around it must be whole
intercept(Users.page, { resolves: { first: partial({ id: 1 }) } });
// @ts-expect-error wrong name in an override's item
override(Users, 'admins', [partial({ id: 1, nmae: 'Ada' })]);
