import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

let known: string | undefined;

/** A hash of the plugin's own bundles, for cache keys. Unlike the version, it changes with every build. */
export function fingerprint(): string {
  if (known) return known;
  const hash = createHash('sha1');
  const files = readdirSync(__dirname).filter((file) => file.endsWith('.js'));
  for (const file of files.sort()) hash.update(readFileSync(path.join(__dirname, file)));
  return (known = hash.digest('hex'));
}
