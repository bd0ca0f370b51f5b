import type * as Plugin from '@syringe/babel-plugin';

declare const syringe: typeof Plugin.default;
declare namespace syringe {
  type Options = Plugin.Options;
  type Resolver = Plugin.Resolver;
}
export = syringe;
