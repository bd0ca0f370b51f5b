import type { Connection } from '@syringe/runtime/connection';
import { metaEnv } from '../internals';

/** Lets `override` take `import.meta.env`, which only shows what is in `process.env`. */
export function withMetaEnv(connection: Connection): Connection {
  const env = metaEnv();
  return {
    ...connection,
    override(target, key, value, options) {
      if (!env || target !== env) return connection.override(target, key, value, options);
      // `DEV` and its like are true unless their variable is empty.
      const isFlag = typeof Reflect.get(env, key as string) === 'boolean';
      return connection.override(process.env, key, isFlag ? (value ? '1' : '') : value, options);
    },
  };
}
