import { flags } from './flags';
import * as next from './summary.next';

/** The dynamic resolver: asked at each use of an import marked `resolveWith=flags`. */
export default function byFlag(namespace: object, specifier: string): object {
  return specifier === './summary' && flags.has('sentence-summaries') ? next : namespace;
}
