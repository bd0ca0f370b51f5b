// Node loads built-ins and packages, and Vitest hands them over behind a proxy.
import * as Os from 'node:os';
import os, { hostname } from 'node:os';
import { intercept, mock, override, wasCalled } from 'syringe';
import * as Validator from 'validator';
import validator from 'validator';
import { describe, expect, test } from 'vitest';
import { meeting } from '../support';
import { emails, hosts, regions } from './app/externals';

const real = hostname();

describe.concurrent.each([
  ['its namespace', () => mock(Os, { with: { hostname: () => 'fake' } })],
  ['its default export', () => mock(os, { with: { hostname: () => 'fake' } })],
  ['a name in its namespace', () => intercept(Os, 'hostname', { returns: 'fake' })],
  ['a named import', () => intercept(hostname, { returns: 'fake' })],
  ['import()', async () => mock(await import('node:os'), { with: { hostname: () => 'fake' } })],
])('a built-in, mocked by %s', (_, setUp) => {
  test('answers through every form of import', async () => {
    await setUp();
    expect(await hosts()).toEqual(Array(5).fill('fake'));
    wasCalled(hostname).times(5);
  });
  test('is real for the others', async () => expect(await hosts()).toEqual(Array(5).fill(real)));
});

describe.concurrent.each([
  ['its namespace', () => mock(Validator, { with: { isEmail: () => 'fake' } })],
  ['its default export', () => mock(validator, { with: { isEmail: () => 'fake' } })],
  ['a name in its namespace', () => intercept(Validator, 'isEmail', { returns: 'fake' })],
])('a CommonJS package, mocked by %s', (_, setUp) => {
  test('answers through every form of import', async () => {
    setUp();
    expect(await emails('x')).toEqual(Array(4).fill('fake'));
  });
  test('is real for the others', async () => expect(await emails('x')).toEqual(Array(4).fill(false)));
});

const meet = meeting(2);
test.concurrent.each(['eu', 'us'])('every way to the environment shows an override: %s', async (name) => {
  override(process.env, 'REGION', name);
  await meet();
  expect(regions()).toEqual(Array(4).fill(name));
});

test.concurrent.each([true, false])('import.meta.env takes an override too: %s', async (isDev) => {
  override(import.meta.env, 'REGION', `dev-${isDev}`);
  override(import.meta.env, 'DEV', isDev);
  await meet();
  expect([...regions(), import.meta.env.DEV]).toEqual([...Array(4).fill(`dev-${isDev}`), isDev]);
});

test("process as a whole is refused, since it is Vitest's too", () => {
  expect(() => mock(process)).toThrow(/Vitest's own process[^]*intercept\(process, 'exit'/);
});
