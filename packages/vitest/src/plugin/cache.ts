import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fingerprint } from '@syringe/babel-plugin/fingerprint';
import type { Resolved } from '@syringe/babel-plugin/protocol';
import { maySetUp } from '../source-text';
import type { PluginOptions } from './options';

/** One compiled module. It holds as long as its specifiers lead to the same files. */
export interface Compiled {
  output?: { code: string; map: string };
  specifiers: string[];
  resolved?: Resolved;
}

/** What a cache must know beside a file's code. `false` keeps the file out of it. */
export function cacheKey(source: string, plugin: PluginOptions): string | false {
  const asksResolvers = plugin.resolver !== undefined || plugin.resolvers !== undefined;
  // A file with `load: false` holds what other files re-export, and a resolver may answer differently each time.
  return !asksResolvers && !maySetUp(source) && `${fingerprint()}${JSON.stringify(plugin)}`;
}

/** A module's place on disk. Each has one, so the cache does not grow as files are edited. */
export class CacheEntry {
  private readonly file: string;
  private readonly key: string;

  constructor(folder: string, name: string, inputs: string[]) {
    this.file = path.join(folder, 'syringe', `${hash([name])}.json`);
    this.key = hash(inputs);
  }

  /** What was compiled from the same inputs, if anything. */
  read(): Compiled | undefined {
    try {
      const { key, compiled } = JSON.parse(readFileSync(this.file, 'utf8'));
      return key === this.key ? compiled : undefined;
    } catch {
      return undefined;
    }
  }

  /** Another run may be reading, so the file appears whole. */
  write(compiled: Compiled): void {
    const draft = `${this.file}.${randomUUID()}`;
    try {
      mkdirSync(path.dirname(draft), { recursive: true });
      writeFileSync(draft, JSON.stringify({ key: this.key, compiled }));
      renameSync(draft, this.file);
    } catch {
      // A folder that cannot be written costs only time.
    }
  }
}

function hash(parts: string[]): string {
  return createHash('sha1').update(parts.join('\0')).digest('hex');
}
