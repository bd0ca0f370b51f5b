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

/** A module with `load: false` that Node has loaded, for a package or for `require()`. */
export function loadedByNode(file: string, user = 'a package'): string {
  return (
    `${file} has load: false, but ${user} loaded the real one through Node, which Vitest's mocks do not reach.\n\n` +
    'If that is a package, give it load: false too. In your own code, use import in place of require().'
  );
}
