import type { Handover } from './handover';
import type { ModuleRunner } from './internals';
import type { Link } from './links';
import type { File, Suite, TestRunner, VitestApi } from './vitest-types';

/** What a worker has for all its test files. */
export interface Worker extends Handover {
  vitest: VitestApi;
  modules: ModuleRunner;
  /** The compiled modules that are loaded, in the order in which they linked. */
  links: Set<Link>;
  /** The class that `syringe` exports. That module loads once in a worker, so each engine's class inherits from this. */
  MockerApiError: new (message: string) => Error;
}

/** How far a test file has come. The engine may start at any point, and catches up from this. */
export interface Progress {
  runner?: TestRunner;
  file?: File;
  /** The modules that earlier files have loaded. */
  inherited: Link[];
  /** The files that Node had loaded by then, for them or for Vitest. */
  required?: Set<string>;
  /** The blocks that are being defined, outermost first. */
  defining: Suite[];
  isLoading: boolean;
}
