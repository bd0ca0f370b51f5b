import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { sdk } from './clients';
import { format, greet } from './mailer';
import * as Mailer from './mailer';
import { db, Repo } from './store';

export const run = promisify(execFile);
export const routes = new Map([['/', greet]]);
export const deps = { mailer: Mailer, token: Repo };
export const isGreet = (fn: unknown) => fn === greet;

const { pad } = Mailer;
const query = db.query.bind(db);
const { users } = sdk;
const loading = import('./spam-filter');
export const viaKept = async () => [pad('a', 2), query('q'), users.list(), (await loading).isSpam('hi')];

export const banner = format('banner');
