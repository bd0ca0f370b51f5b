import { existsSync, readFileSync } from 'node:fs';
import type { Plugin } from '../vitest-types';
import { CacheEntry, cacheKey, type Compiled } from './cache';
import { loadResolvers, type PluginOptions } from './options';
import { resolveAll, specifiersIn } from './resolve';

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

/** Runs the Babel plugin on what Vite has made of a module so far, unless an earlier run has. */
async function compile(
  context: TransformContext,
  code: string,
  id: string,
  options: PluginOptions,
): Promise<Compiled['output']> {
  const { name, config } = context.environment;
  const { root, cacheDir } = config;
  const file = fileOf(id);
  const source = existsSync(file) ? readFileSync(file, 'utf8') : code;
  const key = cacheKey(source, options);
  const entry = key ? new CacheEntry(cacheDir, `${name} ${id}`, [key, root, source, code]) : undefined;
  const kept = entry?.read();
  if (kept) {
    const resolved = kept.resolved && (await resolveAll(context, file, code, kept.specifiers, []));
    if (JSON.stringify(resolved) === JSON.stringify(kept.resolved)) return kept.output;
  }

  // It brings Babel with it, which a run from the cache never needs.
  const {
    compileStep,
  }: typeof import('@syringe/babel-plugin/compile-output') = require('@syringe/babel-plugin/compile-output');
  const compiled: Compiled = { specifiers: [] };
  const step: Parameters<typeof compileStep>[1] = {
    source,
    filename: file,
    root,
    mapSoFar: () => context.getCombinedSourcemap(),
    async resolve(facts, unloaded) {
      compiled.specifiers = specifiersIn(facts);
      return (compiled.resolved = await resolveAll(context, file, code, compiled.specifiers, unloaded));
    },
  };
  compiled.output = (await compileStep(code, step, loadResolvers(options, root))) as Compiled['output'];
  entry?.write(compiled);
  return compiled.output;
}

function fileOf(id: string): string {
  return id.replace(/\?.*/, '');
}
