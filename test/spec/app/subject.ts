import fs, { existsSync } from 'fs';
import * as os from 'node:os';
import { readFile } from 'node:fs/promises';
import { cwd } from 'node:process';
import validator from 'validator';
import { format as aliased } from '~app/mailer';
import padded, { LIMIT as BARREL_LIMIT, Quota, render, widen } from './barrel';
import * as Barrel from './barrel';
import banner, { format, greet, join, LIMIT, send } from './mailer';
import * as Mailer from './mailer';
import { LIMIT as QUOTA } from './quota';
import { db, frozen, Repo, users } from './store';

export const welcome = (to: string) => send(to, 'Welcome');
export const label = (name: string) => format(name);
export const hello = (name: string) => greet(name);
export const relay = (...args: unknown[]) => join(...args);
export const showBanner = () => banner();

export const formatters = {
  named: (name: string) => format(name),
  namespace: (name: string) => Mailer.format(name),
  barrel: (name: string) => Barrel.format(name),
  renamed: (name: string) => render(name),
  renamedOnBarrel: (name: string) => Barrel.render(name),
  mapped: (name: string) => aliased(name),
  optional: (name: string) => Mailer?.format?.(name),
  computed: (name: string, key = 'format' as const) => Mailer[key](name),
  callback: (name: string) => [name].map((each) => each).map(format.bind(null))[0],
  called: (name: string) => format.call(undefined, name),
  shorthand: (name: string) => ({ format }).format(name),
  passedWhole: (name: string) => ((module) => module.format(name))(Mailer),
  destructured(name: string) {
    const { format: picked } = Mailer;
    return picked(name);
  },
  async awaited(name: string) {
    const { format: loaded } = await import('./mailer');
    return loaded(name);
  },
  awaitedInline: async (name: string) => (await import('./barrel')).render(name),
  thenned: (name: string) => import('./mailer').then((module) => module.format(name)),
};

export const pads = () => [padded('a'), widen('b'), Barrel.default('c')];
export const limits = () => ({ named: LIMIT, namespace: Mailer.LIMIT, barrel: BARREL_LIMIT });
export const quotas = () => [QUOTA, Quota.LIMIT, Barrel.Quota.LIMIT];

export const openRepo = (table: string) => new Repo(table);
export const findUser = (id: number) => users.find(id);
export const query = (sql: string) => db.query(sql);
export const readFrozen = () => frozen.read();

export const exists = (file: string) => [existsSync(file), fs.existsSync(file)];
export const read = (file: string) =>
  Promise.all([readFile(file, 'utf8'), fs.promises.readFile(file, 'utf8')]);
export const lineEnd = () => os.EOL;
export const isEmail = (text: string) => validator.isEmail(text);

export const directory = () => cwd();

export class Signer {
  sign = format;
}
