import path from 'node:path';
import type { VitestPluginContext } from '../vitest-types';
import { Lease } from './lease';
import { Workers } from './workers';

/** All the projects of a run draw on one stock, so that few workers lie idle. */
const stocks = new WeakMap<object, Workers>();

/**
 * Puts a pool in place of the project's own, whose workers serve many files. Vitest still takes each file for an
 * isolated one, so its order, groups and shards stay as they are. Says whether the pool allows it.
 */
export function shareWorkers({ project, vitest }: VitestPluginContext, except: string[]): boolean {
  const { config } = project;
  const kind: string = config.pool;
  if (kind !== 'forks' && kind !== 'threads') {
    vitest.logger.warn(
      `Syringe: shareWorkers has no effect in the pool "${kind}". Remove the pool option, or set it to "threads".`,
    );
    return false;
  }
  const workers = stocks.get(vitest) ?? new Workers();
  stocks.set(vitest, workers);
  const picomatch: typeof import('picomatch') = require('picomatch');
  const patterns = except.map((pattern) => pattern.replace(/^\.\//, ''));
  const isExcepted = picomatch(patterns, { dot: true });
  const mayShare = (file: string): boolean =>
    !isExcepted(path.posix.relative(config.root, file)) && !isExcepted(file);

  config.isolate = true;
  config.pool = `shared ${kind}`;
  config.poolRunner = {
    name: config.pool,
    createPoolWorker: (options) => new Lease(workers, kind, options, mayShare),
  };
  return true;
}
