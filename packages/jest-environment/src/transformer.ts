import { PROTOCOL } from '../../babel-plugin/build/protocol';
import type * as BabelJest from 'babel-jest';
import { loadPeer } from './peer';

const { version } = require('../../../package.json') as { version: string };

type Transformer = Awaited<ReturnType<typeof BabelJest.createTransformer>>;

/** babel-jest, with the plugin added to the user's own Babel configuration. */
export async function createTransformer(): Promise<Transformer> {
  const babelJest = loadPeer<typeof BabelJest>('babel-jest');
  const transformer = await babelJest.createTransformer({ plugins: [require.resolve('./preset-plugin')] });
  // babel-jest's own key knows a plugin's path but not its version.
  const stamp = (key: string): string => `${key}-${version}-${PROTOCOL}`.replace(/\W/g, '_');
  return {
    ...transformer,
    getCacheKey: (...args) => stamp(transformer.getCacheKey!(...args)),
    getCacheKeyAsync: async (...args) => stamp(await transformer.getCacheKeyAsync!(...args)),
  };
}

export default { createTransformer };
