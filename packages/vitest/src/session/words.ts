import type { Runner } from '@syringe/runtime/engine';

/** What the engine's messages say where the answer is Vitest's own. */
export const WORDS: Runner['words'] = {
  name: 'Vitest',
  reloadedBy: 'vi.resetModules',
  compileIt: 'have Vitest compile it (see server.deps.inline)',
  withAlias: 'with test.alias',
  maxCalls: 'syringe({ maxCalls })',
  addPlugin: "Add the plugin from 'syringe/vitest' to your Vitest configuration:\n\n  plugins: [syringe()],",
};
