import type { PluginObj } from '@babel/core';
import syringe, { type Options } from '@syringe/babel-plugin';
import { fingerprint } from '@syringe/babel-plugin/fingerprint';
import { refuseSecondOptions } from '@syringe/babel-plugin/options';

/** The plugin as Syringe adds it to babel-jest. It does nothing where the user's own configuration has the plugin. */
export default function presetPlugin(api: Parameters<typeof syringe>[0], options: Options): PluginObj {
  const plugin = syringe(api, { strategy: 'mock', ...options });
  return {
    ...(plugin as PluginObj),
    name: 'syringe-preset',
    pre(file) {
      const listed = (file.opts.plugins ?? []) as { key?: string }[];
      if (!listed.some(({ key }) => key === plugin.name)) plugin.pre!.call(this, file);
      else refuseSecondOptions(options);
    },
  };
}

// As for the plugin itself, this puts its build in babel-jest's cache key.
Object.defineProperty(presetPlugin, 'toJSON', { value: fingerprint });
