import { existsSync, readFileSync } from 'node:fs';
import type { Plugin } from '../vitest-types';
import { loadResolvers, type PluginOptions } from './options';
import { resolveAll } from './resolve';

/** What Vite gives a plugin's `transform` as `this`. */
type TransformContext = ThisParameterType<Extract<Plugin['transform'], (...args: never[]) => unknown>>;

const CODE = /\.(?:[cm]?[jt]sx?|vue|svelte|astro|mdx)$/;
/** A query that asks for something other than a file's code. */
const NOT_CODE = /[?&](?:raw|url|(?:shared)?worker|type=style)\b/;
/** The packages that Vite has bundled ahead of time, and Vitest itself. */
const TOOLING = /\/node_modules\/(?:\.vite\w*|@?vite(?:st)?)\//;

/** Whether a module's id names a file of code that a test may run. */
export function isCode(id: string): boolean {
  return CODE.test(fileOf(id)) && !id.startsWith('\0') && !NOT_CODE.test(id) && !TOOLING.test(id);
}

/** The steps that Syringe adds to Vite's for each module that `isWanted`. */
export function compilers(options: PluginOptions, isWanted: (id: string) => boolean): Plugin[] {
  return [
    {
      name: 'syringe:compile',
      transform(code, id) {
        return isWanted(id) ? compile(this, code, id, options) : undefined;
      },
    },
    {
      name: 'syringe:source-map',
      // Vite adds these fields when it joins two maps. Vitest's Istanbul then prints them above the code, and leaves
      // their lines out of its own map, so each line in a stack trace would be wrong.
      transform(_, id) {
        if (!isWanted(id)) return;
        const map = this.getCombinedSourcemap();
        for (const field of ['file', 'ignoreList', 'sourceRoot']) Reflect.deleteProperty(map, field);
      },
    },
  ];
}

/** Runs the Babel plugin on what Vite has made of a module so far. */
async function compile(
  context: TransformContext,
  code: string,
  id: string,
  options: PluginOptions,
): Promise<{ code: string; map: string } | undefined> {
  // It brings Babel with it, which a run from Vitest's cache never needs.
  const {
    compileStep,
  }: typeof import('@syringe/babel-plugin/compile-output') = require('@syringe/babel-plugin/compile-output');
  const { root } = context.environment.config;
  const file = fileOf(id);
  const output = await compileStep(
    code,
    {
      source: existsSync(file) ? readFileSync(file, 'utf8') : code,
      filename: file,
      root,
      mapSoFar: () => context.getCombinedSourcemap(),
      resolve: (facts, unloaded) => resolveAll(context, file, code, facts, unloaded),
    },
    loadResolvers(options, root),
  );
  return output as { code: string; map: string } | undefined;
}

function fileOf(id: string): string {
  return id.replace(/\?.*/, '');
}
