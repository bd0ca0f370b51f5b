import path from 'node:path';
import { HANDOVER, VERSIONS, type Handover } from '../handover';
import { shareWorkers } from '../pool';
import type { Plugin, VitestPluginContext } from '../vitest-types';
import { cacheKey } from './cache';
import { compilers, isCode } from './compile';
import { readOptions, type PluginOptions, type SyringeVitestOptions } from './options';

export type { PluginOptions, SyringeVitestOptions };

/** The folder of the installed package. */
const HOME = path.resolve(__dirname, '../../..').replaceAll(path.sep, '/');
const RUNNER = `${HOME}/entries/vitest-runner.mjs`;
/** Syringe's own code. Where the package is linked, nothing else in its path tells Vitest to leave it to Node. */
const OWN_CODE = new RegExp(`${HOME.replace(/[^\w/]/g, '\\$&')}/(?:entries|packages/[^/]+/build)/`);

/** The Vite plugin that adds Syringe to a Vitest project. Outside Vitest it does nothing. */
export function syringe(options: SyringeVitestOptions = {}): Plugin {
  const { plugin, shareWorkers: sharing, ...settings } = readOptions(options);
  let isInVitest = false;
  return {
    name: 'syringe',
    apply: 'serve',
    // After the compilers of TypeScript, JSX and components, and before Vitest moves `vi.mock` or counts coverage.
    enforce: 'post',
    config: () => ({ test: { server: { deps: { external: [OWN_CODE] } } } }),
    configureVitest(context) {
      const { project, vitest } = context;
      refuseUnserved(context);
      isInVitest = true;
      cacheKeys(context)(({ sourceCode }) => cacheKey(sourceCode, plugin));
      const { runner } = project.config;
      // A project that lists the plugin twice, say through `extends`, is served by the first.
      if (runner === RUNNER) return;
      const sharesWorkers =
        sharing !== false && shareWorkers(context, sharing === true ? [] : sharing.except);
      const handover: Handover = {
        settings,
        runner,
        sharesWorkers,
        root: project.config.root,
        version: vitest.version,
      };
      project.provide(HANDOVER as never, handover as never);
      project.config.runner = RUNNER;
    },
    // That environment runs global set-up and reporters, in the main process.
    applyToEnvironment: ({ name }) =>
      name !== '__vitest__' && compilers(plugin, (id) => isInVitest && isCode(id) && !OWN_CODE.test(id)),
  };
}

function refuseUnserved({ vitest, project: { config, name } }: VitestPluginContext): void {
  const where = name ? `the project "${name}"` : 'this project';
  if (!/^(?:4\.(?!0\.)|5\.)/.test(vitest.version)) {
    throw new Error(
      `Syringe works with ${VERSIONS}, but this is Vitest ${vitest.version}.\n\nInstall one of those.`,
    );
  }
  if (config.browser.enabled) {
    throw new Error(
      `Syringe needs Node, so it cannot run in the browser mode of ${where}.\n\n` +
        'List syringe() only in the plugins of the projects that run in Node, jsdom or happy-dom.',
    );
  }
  if (config.experimental.viteModuleRunner === false) {
    throw new Error(
      `Syringe compiles through Vite, which experimental.viteModuleRunner: false leaves out of ${where}.\n\n` +
        'Remove that option.',
    );
  }
}

type DefineCacheKey = VitestPluginContext['experimental_defineCacheKeyGenerator'];

/** Vitest 5 has dropped the prefix. */
function cacheKeys(
  context: VitestPluginContext & { defineCacheKeyGenerator?: DefineCacheKey },
): DefineCacheKey {
  return context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
}
