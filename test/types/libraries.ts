// Compiled, never run. Each `@ts-expect-error` fails the compilation if its line is accepted.
import axios, { type AxiosInstance } from 'axios';
import * as ChildProcess from 'node:child_process';
import { EventEmitter } from 'node:events';
import * as fs from 'node:fs';
import type { Pool, QueryResult } from 'pg';
import { any, double, intercept, mock, wasCalled, withDeps, type Mocked } from 'syringe';

declare const pool: Pool, result: QueryResult;
intercept(pool, 'query', ['select $1', [1]], { resolves: result });
intercept(pool, 'query', [{ text: 'select $1', values: [1] }], { resolves: result });
intercept(pool, 'query', async () => result);
wasCalled(pool, 'query', ['select $1', [1]]).once();
wasCalled(pool, 'query', ['select $1', ['a', any]]).once();
double<Pool>().query.mockResolvedValue(result);
// @ts-expect-error wrong argument
wasCalled(pool, 'query', [1]).once();
// @ts-expect-error wrong result
intercept(pool, 'query', { resolves: 'rows' });

const child = double<ChildProcess.ChildProcess>();
intercept(ChildProcess, 'spawn', ['ls'], { returns: child });
intercept(ChildProcess, 'spawn', ['ls', ['-l']], { returns: child });
intercept(ChildProcess, 'spawn', ['ls', { cwd: '/' }], { returns: child });
intercept(ChildProcess, 'execFile', ['ls', any()], { returns: child });
intercept(ChildProcess, 'spawn', (_command, args) => (args.join(' '), child));
intercept(ChildProcess, 'spawn', (_command: string, _options: ChildProcess.SpawnOptions) => child);
wasCalled(ChildProcess, 'spawn').calls[0][1].join(' ');
child.stdout?.on.mockReturnThis();
// @ts-expect-error wrong argument
intercept(ChildProcess, 'spawn', [1], { returns: child });
// @ts-expect-error wrong result
intercept(ChildProcess, 'spawn', { returns: 'child' });
// @ts-expect-error wrong parameter
intercept(ChildProcess, 'spawn', (_command: number) => child);

intercept(globalThis, 'Date', [], { returns: new Date(0) });
intercept(globalThis, 'Date', [2020, 1], { returns: new Date(0) });
intercept(globalThis, 'Date', ['2020-01-01'], () => new Date(0));
// @ts-expect-error wrong argument
intercept(globalThis, 'Date', [true], { returns: new Date(0) });
// @ts-expect-error wrong result
intercept(globalThis, 'Date', { returns: 0 });

const http: AxiosInstance = double<AxiosInstance>();
const inferred: Mocked<AxiosInstance> = double();
inferred.get.mockResolvedValue({ data: 1 });
inferred.interceptors.request.use.mockReturnValue(1);
inferred.defaults.baseURL = 'http://api.test';
double(http).post.mockRejectedValue(new Error());
intercept(axios, 'create', { returns: inferred });
intercept(http, 'get', ['/users/7'], { resolves: { data: { name: 'Ada' } } });
intercept(axios, 'post', ['/users', { name: 'Ada' }, { timeout: any }], { resolves: { data: 1 } });
mock(axios, { with: { get: async (url) => ({ data: url.trim() }) } });
withDeps([[axios, { get: async () => ({ data: 1 }) }]], () => 1);
// @ts-expect-error wrong argument
intercept(http, 'get', [7], { resolves: {} });
// @ts-expect-error wrong nested result
inferred.interceptors.request.use.mockReturnValue('id');

double(fs).promises.readFile.mockResolvedValue('text');
double(EventEmitter).on.mockReturnThis();
// @ts-expect-error wrong option of a generic function
intercept(http, 'get', ['/users', { timeout: 'soon' }], { resolves: {} });
// @ts-expect-error too many arguments for a generic function
wasCalled(http, 'get', ['/users', {}, 1]).once();
// @ts-expect-error too few arguments for a generic function
wasCalled(http, 'get', []).once();
// @ts-expect-error wrong parameter of a generic function
intercept(http, 'get', async (url: number) => url);
// @ts-expect-error no overload takes it
wasCalled(pool, 'connect', [1]).once();
intercept(pool, 'query', async (_text: string, _values: number[]) => result);
