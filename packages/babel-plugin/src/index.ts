import { runInThisContext } from 'node:vm';
import type { ConfigAPI, NodePath, PluginObj, PluginPass, types as t } from '@babel/core';
import { babelHost } from './babel-host';
import { takenByBabel } from './babel-passes';
import { Compilation } from './compilation';
import { fingerprint } from './fingerprint';
import { checkOptions, type Options } from './options';
import type { Types } from './syntax/nodes';

export type { Options, Resolver } from './options';

type State = PluginPass & { compilation?: Compilation; rewritten?: true };
type ExitHandlers = { Program?: { exit?: unknown } };

/** The Babel plugin: passes each use of an import through the shim, and swaps the modules that it is told to. */
export default function syringe(api: ConfigAPI & { types: Types }, options: Options = {}): PluginObj<State> {
  api.assertVersion('^7.22.0 || ^8.0.0-0');
  checkOptions(options);
  const wraps = (options.strategy ?? (isForTests(api) ? 'mock' : 'alias')) === 'mock';

  return {
    name: 'syringe',
    pre(file) {
      // A file that lists the plugin twice, say through a shared preset, is compiled by the first.
      const metadata = file.metadata as { syringe?: true };
      if (metadata.syringe) return;
      metadata.syringe = true;
      const host = babelHost(api.types, file);
      if (wraps || options.strategy) takenByBabel.add(host.filename);
      this.compilation = new Compilation(host, options, wraps);
    },
    visitor: {
      Program: {
        enter(program, state) {
          // A module transform listed before this plugin would leave no imports by the time it exits.
          const handlers = (program.opts as ExitHandlers).Program?.exit;
          if (Array.isArray(handlers)) handlers.unshift(() => rewriteOnce(program, state));
        },
        exit: rewriteOnce,
      },
    },
    post() {
      this.compilation?.finish();
    },
  };
}

// babel-jest's cache key has the plugins as JSON, so with this an upgrade compiles every file again.
Object.defineProperty(syringe, 'toJSON', { value: fingerprint });

/**
 * Whether the code is for a test runner to run. Where a test has loaded Babel itself, this plugin is in a sandbox
 * and not in the realm of Node's own modules, and what it compiles is that test's data.
 */
function isForTests(api: ConfigAPI): boolean {
  const isJest = api.caller((caller) => caller?.name === 'babel-jest');
  return (isJest || api.env('test')) && runInThisContext('globalThis') === globalThis;
}

function rewriteOnce(program: NodePath<t.Program>, state: State): void {
  if (!state.compilation || state.rewritten) return;
  state.rewritten = true;
  state.compilation.rewrite();
  if (state.compilation.addsImports) program.scope.crawl();
}
