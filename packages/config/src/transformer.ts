import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Transformer, TransformedSource, TransformOptions } from '@jest/transform';
import { takenByBabel } from '@syringe/babel-plugin/babel-passes';
import { cacheKey } from '@syringe/babel-plugin/cache-key';
import { keepSource } from '@syringe/babel-plugin/kept-sources';
import { checkOptions, refuseSecondOptions, type Options } from '@syringe/babel-plugin/options';
import type * as Output from '@syringe/babel-plugin/compile-output';
import { isBabelJest, loadCompiler, NO_COMPILER, withPlugin } from './compiler';
import { findModule, loadDefault, notFound } from './jest-modules';
import { withResolvers } from './settings';
import type { TransformerOptions } from './wrappers';

type Call = [source: string, filename: string, options: TransformOptions];

/** Syringe's own code, which Jest would compile where the package is a link and not a copy. */
const OWN_CODE = /^(?:entries|packages[\\/][^\\/]+[\\/]build)[\\/]/;
const PACKAGE = path.resolve(__dirname, '../../..');

/** The user's transformer with Syringe added: in Babel's own pass, or else on what the transformer returns. */
export async function createTransformer({
  compiler,
  plugin,
  rootDir,
}: TransformerOptions): Promise<Transformer> {
  // With no compiler, this file's code and Node's own strip the types.
  const stamp = createHash('sha1').update(readFileSync(__filename)).update(globalThis.process.version);
  const options = withResolvers(plugin, (name) => {
    const file = findModule(name, rootDir);
    if (!file) throw notFound('resolver', name, rootDir);
    stamp.update(readFileSync(file));
    return loadDefault(file);
  });
  checkOptions(options);
  const [file, own] = compiler ?? [];
  const inBabel = file !== undefined && isBabelJest(file);
  const inner = file ? await loadCompiler(file, inBabel ? withPlugin(own, options) : own) : NO_COMPILER;

  // A transformer may read its options from each call too.
  const asOwn = ([source, filename, rest]: Call): Call => [
    source,
    filename,
    { ...rest, transformerConfig: own },
  ];
  const start = (call: Call): Call => {
    takenByBabel.delete(call[1]);
    return asOwn(call);
  };
  const finish = (output: TransformedSource, call: Call): TransformedSource => {
    if (inBabel) return output;
    if (!takenByBabel.has(call[1])) return addSyringe(output, call, options);
    refuseSecondOptions(options);
    return output;
  };
  const keyFrom = (key: string | undefined, call: Call): string => {
    // Jest asks for the key of each file that a process runs, whether or not it has to be compiled.
    if (!inBabel) keepSource(call[1], call[0]);
    return stamp
      .copy()
      .update(cacheKey(call[0], call[1], call[2].config.rootDir, options))
      .update(String(call[2].instrument))
      .update(key ?? defaultKey(call))
      .digest('hex');
  };
  const { process, processAsync, getCacheKey, getCacheKeyAsync } = inner;

  return {
    canInstrument: inner.canInstrument,
    getCacheKey: (...call: Call) => keyFrom(getCacheKey?.apply(inner, asOwn(call)), call),
    getCacheKeyAsync: async (...call: Call) =>
      keyFrom(
        await (getCacheKeyAsync?.apply(inner, asOwn(call)) ?? getCacheKey?.apply(inner, asOwn(call))),
        call,
      ),
    process: process && ((...call: Call) => finish(process.apply(inner, start(call)), call)),
    processAsync:
      processAsync && (async (...call: Call) => finish(await processAsync.apply(inner, start(call)), call)),
  } as Transformer;
}

function addSyringe(
  output: TransformedSource,
  [source, filename, jest]: Call,
  options: Options,
): TransformedSource {
  // Let Jest throw its own error for a result with no code.
  const isCode = typeof output?.code === 'string' && !filename.endsWith('.json');
  if (!isCode || OWN_CODE.test(path.relative(PACKAGE, filename))) return output;
  // A run with a warm cache never needs the parser.
  const { compileOutput } = require('@syringe/babel-plugin/compile-output') as typeof Output;
  const input = { source, filename, root: jest.config.rootDir, instrument: jest.instrument, isKept: true };
  return compileOutput(output, input, options) as TransformedSource;
}

/** What else Jest puts in the key of a transformer that makes none. */
function defaultKey([, , { configString, supportsStaticESM }]: Call): string {
  return [configString, supportsStaticESM].join('\0');
}

export default { createTransformer };
