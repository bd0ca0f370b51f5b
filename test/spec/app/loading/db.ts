// Stands for a module that connects as it loads.
throw new Error('The real db module ran.');

export const TABLE = 'real';
export const DEBUG = false;
export const COLUMNS = ['id'];
export const config = { name: 'real', retries: 1, verbose: false };
export const pool = { async query(_sql: string, _values?: unknown[]) {} };
export enum Status {
  Active,
}
export class Repo {
  find(_id: number) {}
}
export function connect(_url: string) {}
export default function open() {}
export * from './db-errors';
