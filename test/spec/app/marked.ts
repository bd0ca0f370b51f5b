// @inject
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { format } from './mailer'; // @inject
/** @inject */
import * as Mailer from './mailer';
/* @inject */
import { db } from './store';

export const run = promisify(execFile);
export const routes = { format, greet: Mailer.greet };
export const boundQuery = db.query.bind(db);
const deps = { mailer: Mailer };
export const viaDeps = (name: string) => deps.mailer.greet(name);
const { close } = db;
export const shutDown = () => close();
