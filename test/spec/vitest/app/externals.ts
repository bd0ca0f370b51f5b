import * as Os from 'node:os';
import { env } from 'node:process';
import os, { hostname } from 'os';
import * as Validator from 'validator';
import validator, { isEmail } from 'validator';

export const hosts = async () => [
  hostname(),
  os.hostname(),
  Os.hostname(),
  (await import('node:os')).hostname(),
  await import('node:os').then((loaded) => loaded.hostname()),
];

export const emails = async (text: string) => [
  isEmail(text),
  validator.isEmail(text),
  Validator.isEmail(text),
  (await import('validator')).isEmail(text),
];

const kept = process.env;

export const regions = () => [process.env.REGION, import.meta.env.REGION, kept.REGION, env.REGION];
