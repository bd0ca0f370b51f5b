// Named one by one, because a bundler cannot list the exports of the CommonJS build behind `export *`.
export {
  adapter,
  behaviour,
  configure,
  defineModule,
  InvalidDependencyError,
  registry,
} from '../packages/wiring/build/index.js';
