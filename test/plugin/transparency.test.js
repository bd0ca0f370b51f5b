const { transformSync } = require('@babel/core');
const { expectPassed, runJest } = require('../support/project');

test("a test that calls Babel with the project's configuration gets no shim", () => {
  const { code } = transformSync("const pad = require('pad');\npad(1);", { filename: __filename });
  expect(code).toBe(`"use strict";\n\nconst pad = require('pad');\npad(1);`);
});

test.each([['babel-jest'], ['ts-jest'], ['@swc/jest']])(
  "under %s, V8's messages have the user's names, and no value is kept for that",
  (name) => {
    const files = {
      'rules.ts': 'export const settings: any = {}, absent: any = undefined, name = () => 1;',
      'subject.ts': `
        import { absent, name, settings } from './rules';
        const path = require('node:path');
        const key = 'absent';
        export const uses = {
          'path.nothing is not a function': () => path.nothing(),
          'settings.load is not a function': () => settings.load(),
          'settings[key] is not a function': () => settings[key](),
          'absent is not a constructor': () => new absent(),
          'settings is not iterable': () => { for (const each of settings) return each; },
          ".absent' as it is undefined": () => { const { a } = absent; return a; },
        };
        export const call = () => absent();
        export const reserved = () => name();
        export function load() { let run = require('./rules').name; run = () => 1; run(); return new WeakRef(run); }`,
      'main.test.ts': `
        import { call, load, reserved, uses } from './subject';
        test.each(Object.entries(uses))('%s', (message, use) => expect(use).toThrow(message));
        test('a call', () => expect(call).toThrow(/absent\\)? is not a function/));
        test('a name that functions have', () => expect(reserved()).toBe(1));
        test('a value that is dropped is collected', async () => {
          const reference = load();
          await new Promise((resolve) => setTimeout(resolve));
          gc();
          expect(reference.deref()).toBeUndefined();
        });`,
    };
    expectPassed(
      runJest({ files, compiler: name === 'babel-jest' ? undefined : name, node: ['--expose-gc'] }),
      9,
    );
  },
);

test('the test bed follows an alias that a Babel plugin resolves', () => {
  const files = {
    'src/mailer.ts': 'export class Mailer { send() {} }',
    'src/service.ts': `
      import { Mailer } from '@/mailer';
      export class Service { constructor(readonly mailer: Mailer) {} }`,
    'main.test.ts': `
      import { TestBed } from 'syringe';
      import { Mailer } from '@/mailer';
      import { Service } from '@/service';
      test('knows the class', async () => {
        const { unit, unitRef } = await TestBed.solitary(Service).compile();
        expect(unit.mailer).toBe(unitRef.get(Mailer));
        expect(unit.mailer).toBeInstanceOf(Mailer);
      });`,
  };
  const resolver = ['module-resolver', { alias: { '@': './src' } }];
  expectPassed(runJest({ files, babel: { plugins: ['syringe/babel', resolver] } }), 1);
});
