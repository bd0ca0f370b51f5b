import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { fingerprint } from './fingerprint';
import type { Options } from './options';
import { mapFileOf, mapUrlIn } from './output/map-comment';
import { swapsKey } from './swaps/swaps-key';

/** A hash of all that the plugin reads as it compiles a file, but for a compiler's output. */
export function cacheKey(source: string, filename: string, root: string, options: Options): string {
  const swaps = swapsKey(source, filename, root, options);
  return createHash('sha1')
    .update(JSON.stringify([fingerprint(), filename, root, options, swaps, source.length]))
    .update(source)
    .update(mapBeside(source, filename))
    .digest('hex');
}

/** The source map that a prebuilt file names, which the output's own map is made from. */
function mapBeside(source: string, filename: string): Buffer | string {
  const url = mapUrlIn(source);
  try {
    return url === undefined || url.startsWith('data:') ? '' : readFileSync(mapFileOf(url, filename));
  } catch {
    return '';
  }
}
