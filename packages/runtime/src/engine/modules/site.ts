import type { Binding, ModuleFacts, Role, Source } from '@syringe/babel-plugin/protocol';
import { relativePath, type Location } from '../scopes/place';

/** One use of an import, or of one of a module's own exports. */
export class Site implements Location {
  readonly binding: Binding;
  readonly line: number;
  readonly role: Role;
  /** Outside any function, so it runs when the module loads. */
  readonly atLoad: boolean;
  /** The properties that are read from the binding. */
  readonly path: string[];
  /** The properties that are then destructured, or the one that is assigned to. */
  readonly picks: string[];

  /** Whether a test file calls, builds or renders its value here. */
  readonly runsInTest: boolean;
  /** If so, the targets that verbs name in the test around it, and in that test's hooks. */
  readonly namedAround: Source[];

  constructor(
    readonly file: string,
    { bindings, sites, runs = {}, targets = [] }: ModuleFacts,
    index: number,
  ) {
    const [binding, line, role, atLoad, path, picks = []] = sites[index];
    this.runsInTest = index in runs;
    this.namedAround = runs[index]?.map((target) => targets[target]) ?? [];
    this.binding = bindings[binding];
    this.line = line;
    this.role = role;
    this.atLoad = atLoad === 1;
    this.path = path;
    this.picks = picks;
  }

  /** Its file and line. */
  describe(root: string): string {
    return `${relativePath(root, this.file)}:${this.line}`;
  }

  /** Whether the value after `depth` properties of the path is a whole module, to judge by the syntax. */
  isWholeModule(depth: number): boolean {
    return depth === 0 && this.binding.names.length === 0;
  }
}
