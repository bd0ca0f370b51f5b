import type { File, SuiteCollector, VitestApi } from '../vitest-types';
import { afterCall } from './leftovers';

type Registration = Parameters<SuiteCollector['on']>;

/** The hooks that packages have registered as they loaded. A package loads once, and each file needs them. */
export class PackageHooks {
  private readonly byPackage = new Map<string, Registration[]>();
  /** The packages whose hooks the present file has. */
  private readonly given = new Set<string>();
  private recording?: Registration[];
  /** Vitest has one collector for the top level of all files. */
  private readonly top: SuiteCollector;

  constructor(private readonly vitest: VitestApi) {
    this.top = vitest.TestRunner.getCurrentSuite();
    afterCall(this.top, 'on', ({ args }) => this.recording?.push(args));
  }

  /** Notes what a package registers, until the result is called. */
  record(id: string): () => void {
    const hooks = (this.recording = []);
    return () => {
      this.recording = undefined;
      this.given.add(id);
      if (hooks.length > 0) this.byPackage.set(id, hooks);
    };
  }

  /** Registers a package's hooks where it would have, had it loaded just now. */
  replay(id: string): void {
    if (!this.byPackage.has(id) || this.given.has(id)) return;
    this.given.add(id);
    const { recording } = this;
    this.recording = undefined;
    for (const [kind, ...hooks] of this.byPackage.get(id)!) this.top.on(kind, ...hooks);
    this.recording = recording;
  }

  /** Gives a file the rest. What Node's packages import is not seen, so the file may be using any of them. */
  complete(file: File): void {
    const own = this.vitest.TestRunner.getSuiteHooks(file) as unknown as
      Record<string, unknown[]> | undefined;
    const rest = [...this.byPackage].flatMap(([id, hooks]) => (this.given.has(id) ? [] : hooks));
    for (const [kind, ...hooks] of rest.reverse()) own?.[kind].unshift(...hooks);
  }

  /** The file is over. */
  reset(): void {
    this.given.clear();
  }
}
