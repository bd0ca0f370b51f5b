import type { Binding, Role, SiteFacts } from '@syringe/babel-plugin/protocol';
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
  /** The properties that are then destructured. */
  readonly picks: string[];

  constructor(
    readonly file: string,
    bindings: Binding[],
    [binding, line, role, atLoad, path, picks = []]: SiteFacts,
  ) {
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
