import type * as Plugin from '../packages/babel-plugin/build/index.js';

declare const syringe: typeof Plugin.default;
declare namespace syringe {
  type Options = Plugin.Options;
  type Resolver = Plugin.Resolver;
}
export = syringe;
