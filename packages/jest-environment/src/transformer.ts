import type * as BabelJest from 'babel-jest';
import { loadPeer } from './peer';

/** babel-jest, with the plugin added to the user's own Babel configuration. */
export function createTransformer(): ReturnType<typeof BabelJest.createTransformer> {
  const babelJest = loadPeer<typeof BabelJest>('babel-jest');
  return babelJest.createTransformer({ plugins: [require.resolve('./preset-plugin')] });
}

export default { createTransformer };
