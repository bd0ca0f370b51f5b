import path from 'node:path';
import type { BabelFile, NodePath, types as t } from '@babel/core';
import { readDeclarations, type Declarations } from './declarations';
import { routeThroughResolvers } from './dynamic-resolvers';
import { Markers } from './markers';
import type { Options } from './options';
import { buildPreamble } from './preamble';
import { Swaps } from './swaps';
import { importArgument, requireArgument, type Types } from './syntax';
import { wrapImports, type Wrapped } from './wrap-imports';

/** The plugin's work on one file, from the untouched source to the preamble. */
export class Compilation {
  private readonly filename: string;
  private readonly markers: Markers;
  private readonly swaps: Swaps;
  private readonly markedNames = new Set<string>();
  private readonly declarations?: Declarations;
  private rewritten = false;
  private wrapped?: Wrapped;

  /** Runs before any plugin has changed the file. */
  constructor(
    private readonly types: Types,
    private readonly file: BabelFile,
    private readonly options: Options,
    wraps: boolean,
  ) {
    const root = file.opts.root ?? process.cwd();
    this.filename = file.opts.filename ?? path.join(root, 'unknown');
    this.markers = new Markers(file, options, root, path.dirname(this.filename));
    this.swaps = new Swaps(file, options, this.markers, root, this.filename);
    if (wraps) this.declarations = readDeclarations(file.ast.program);

    for (const statement of file.ast.program.body) {
      const source = runtimeSource(statement);
      if (source) this.swaps.apply(source, statement);
      if (!this.markers.on(statement)) continue;
      const names = statement.type === 'TSImportEqualsDeclaration' ? statement.id : statement;
      for (const name in types.getOuterBindingIdentifiers(names)) this.markedNames.add(name);
    }
  }

  /** Swaps the specifier of a `require()` or `import()`. */
  visitLoad(load: NodePath): void {
    const argument = requireArgument(load.node) ?? importArgument(load.node);
    if (argument?.type === 'StringLiteral') this.swaps.apply(argument, load.getStatementParent()!.node);
  }

  /** Runs once, when TypeScript and JSX are gone and the imports are not yet turned into `require()`. */
  rewrite(program: NodePath<t.Program>): void {
    if (this.rewritten) return;
    this.rewritten = true;
    if (this.swaps.dynamic.size > 0) routeThroughResolvers(this.types, program, this.swaps.dynamic);
    if (!this.declarations) return;
    this.wrapped = wrapImports(this.types, program, {
      markedOnly: this.options.imports === 'marked',
      declarations: this.declarations,
      isMarked: (specifier, statement, variable) =>
        // What a dynamic resolver picks is already looked up at each use.
        !this.swaps.dynamic.has(statement) &&
        ((variable?.topLevel === true && this.markedNames.has(variable.name)) ||
          this.markers.on(statement) !== undefined ||
          this.markers.injects(this.swaps.asWritten(specifier))),
    });
  }

  /** Adds the preamble last, which spares the module transform from walking it. */
  finish(): void {
    if (!this.wrapped) return;
    const { names, facts } = this.wrapped;
    const { body } = this.file.ast.program;
    if (body.some(({ type }) => /^(?:Import|Export)\w*Declaration$/.test(type))) facts.esm = true;
    body.unshift(...buildPreamble(this.types, names, this.filename, facts));
  }
}

function runtimeSource(statement: t.Statement): t.StringLiteral | null | undefined {
  if ('importKind' in statement && statement.importKind === 'type') return undefined;
  if ('exportKind' in statement && statement.exportKind === 'type') return undefined;
  if (statement.type !== 'TSImportEqualsDeclaration')
    return 'source' in statement ? statement.source : undefined;
  const { moduleReference } = statement;
  return moduleReference.type === 'TSExternalModuleReference' ? moduleReference.expression : undefined;
}
