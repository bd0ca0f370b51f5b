import type { PluginObj } from '@babel/core';
import syringe from '../../babel-plugin/build';

/** The plugin as the preset adds it. It stands back where the user's own configuration has it, with options. */
export default function presetPlugin(api: Parameters<typeof syringe>[0]): PluginObj {
  const plugin = syringe(api, { strategy: 'mock' });
  return {
    ...(plugin as PluginObj),
    name: 'syringe-preset',
    pre(file) {
      const listed = (file.opts.plugins ?? []) as { key?: string }[];
      if (!listed.some(({ key }) => key === plugin.name)) plugin.pre!.call(this, file);
    },
  };
}
