import open, { COLUMNS, config, connect, DEBUG, pool, Repo, Status, TABLE } from './db';
import { explainError } from './barrel';
import * as Barrel from './barrel';

connect('postgres://users');
const repo = new Repo();
const { query } = pool;

export class UserRepo extends Repo {
  first() {
    return this.find(1);
  }
}

export const insert = (name: string) => pool.query(`INSERT INTO ${TABLE}`, [name]);
export const queryKept = (sql: string) => query(sql);
export const queryByBarrel = (sql: string) => Barrel.pool.query(sql);
export const find = (id: number) => repo.find(id);
export const explain = () => explainError();
export const reopen = () => open();
export const level = () => (DEBUG ? 'debug' : 'info');
export const isRepo = (value: unknown) => typeof Repo === 'function' && value instanceof Repo;

export const dataUses = {
  'db.DEBUG': () => DEBUG && 'on',
  'db.config.verbose': () => !config.verbose,
  'db.config.retries': () => Math.max(config.retries, 1),
  'db.config.name': () => `${config.name}`,
  'db.COLUMNS.length': () => COLUMNS.length > 0,
  'db.COLUMNS': () => [...COLUMNS],
  'db.Status.Active': (status = 0) => status === Status.Active,
};
