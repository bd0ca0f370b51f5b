import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { SuiteCollector, VitestApi } from '../vitest-types';
import { leadsTo, packageOf } from './dependencies';
import { afterCall } from './leftovers';

interface Hook {
  registration: Parameters<SuiteCollector['on']>;
  /** The file that was being imported. */
  entry: string;
  /** The file that registered the hook: the entry, or one that it led to. */
  author: string;
}

const IN_VITEST = /[\\/]node_modules[\\/]@?vitest[\\/]/;

/** The hooks that packages have registered as they loaded. A package loads once, and each file that uses it needs them. */
export class PackageHooks {
  private hooks: Hook[] = [];
  /** Those that the present file has. */
  private readonly given = new Set<Hook>();
  private entry?: string;
  private readonly register: (...registration: Hook['registration']) => void;

  constructor(vitest: VitestApi) {
    // Vitest has one collector for the top level of all files.
    const top = vitest.TestRunner.getCurrentSuite();
    this.register = top.on.bind(top);
    afterCall(top, 'on', ({ args: registration }) => {
      const { entry, given } = this;
      if (entry === undefined) return;
      const hook = { registration, entry, author: caller() ?? entry };
      // An inlined file may run again, and then its old hooks are void.
      this.hooks = [...this.hooks.filter((each) => each.author !== hook.author || given.has(each)), hook];
      given.add(hook);
    });
  }

  /** Notes what is registered while a package's file loads, until the result is called. */
  record(file: string): () => void {
    this.entry = path.normalize(file);
    return () => void (this.entry = undefined);
  }

  /** Registers the hooks that an import would bring, if no earlier test file had loaded anything. */
  replay(imported: string, isByNode: boolean): void {
    const file = path.normalize(imported);
    for (const hook of this.hooks) {
      if (this.given.has(hook)) continue;
      if (file !== hook.author && !(isByNode && mayBring(file, hook))) continue;
      this.given.add(hook);
      this.register(...hook.registration);
    }
  }

  /** The file is over. */
  reset(): void {
    this.given.clear();
  }
}

/** What Node's packages import is not seen, so this goes by the dependencies that they declare. */
function mayBring(file: string, { entry, author }: Hook): boolean {
  if (file === entry) return true;
  const [from, to] = [packageOf(file), packageOf(author)];
  // One entry of a package has hooks so that another can be without, such as Testing Library's `pure`.
  return from === to ? author !== entry : leadsTo(from, to);
}

/** The file that is calling Vitest. */
function caller(): string | undefined {
  const { prepareStackTrace, stackTraceLimit } = Error;
  try {
    Object.assign(Error, { stackTraceLimit: 10, prepareStackTrace: (_: Error, sites: unknown) => sites });
    return (new Error().stack as unknown as NodeJS.CallSite[])
      .map((site) => site.getFileName()?.replace(/\?.*/, '') ?? '')
      .map((name) => (name.startsWith('file:') ? fileURLToPath(name) : path.normalize(name)))
      .find((file) => path.isAbsolute(file) && file !== __filename && !IN_VITEST.test(file));
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}
