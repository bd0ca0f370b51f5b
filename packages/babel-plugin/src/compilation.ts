import path from 'node:path';
import type { BabelFile, NodePath, types as t } from '@babel/core';
import { readDeclarations, type Declarations } from './declarations';
import { routeThroughResolvers, type DynamicImport } from './dynamic-resolvers';
import { injectedBy } from './injected';
import { markedStatement, readMarkers, type Marker } from './markers';
import type { Options } from './options';
import { keepPositions } from './positions';
import { buildPreamble } from './preamble';
import { findSpecifiers } from './specifiers';
import { Swaps } from './swaps';
import { literalText, type Types } from './syntax';
import { wrapImports, type Wrapped } from './wrap-imports';

/** The plugin's work on one file, from the untouched source to the preamble. */
export class Compilation {
  private readonly filename: string;
  /** The places of marked specifiers and statements. Other plugins copy nodes, but pass a place on as it is. */
  private readonly marked = new Set<t.SourceLocation | null | undefined>();
  private dynamic?: Map<t.Node, DynamicImport>;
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
    if (wraps) this.declarations = readDeclarations(file.ast.program);
    const markers = readMarkers(file);
    if (markers.length > 0 || options.overrides || options.inject) this.markAndSwap(markers, root);
  }

  /** Runs once, when TypeScript and JSX are gone and the imports are not yet turned into `require()`. */
  rewrite(program: NodePath<t.Program>): void {
    if (this.rewritten) return;
    this.rewritten = true;
    if (this.dynamic?.size) routeThroughResolvers(this.types, program, this.dynamic);
    if (!this.declarations) return;
    this.wrapped = wrapImports(this.types, program, {
      markedOnly: this.options.imports === 'marked',
      declarations: this.declarations,
      isMarked: ({ loc }) => Boolean(loc) && this.marked.has(loc),
    });
  }

  /** Adds the preamble last, which spares the module transform from walking it. */
  finish(): void {
    if (!this.wrapped) return;
    const { names, facts, calls } = this.wrapped;
    for (const [spot, call] of calls) keepPositions(spot, call);
    const { body } = this.file.ast.program;
    if (body.some(({ type }) => /^(?:Import|Export)\w*Declaration$/.test(type))) facts.esm = true;
    body.unshift(...buildPreamble(names, this.filename, facts));
  }

  private markAndSwap(markers: Marker[], root: string): void {
    const { file, options, filename } = this;
    const { statements, specifiers } = findSpecifiers(this.types, file.ast.program);
    const markerOn = new Map(markers.map((each) => [markedStatement(each, statements, file.code), each]));
    const injects = injectedBy(options.inject, root, path.dirname(filename));
    const swaps = new Swaps(file, options, root, filename, specifiers);

    for (const specifier of specifiers) {
      const marker = markerOn.get(specifier.statement);
      const text = literalText(specifier.node);
      const injected = text !== undefined && injects(text);
      if (marker) this.marked.add(specifier.statement.loc);
      if (marker || injected) this.marked.add(specifier.node.loc);
      swaps.apply(specifier, marker, injected);
    }
    this.dynamic = swaps.dynamic;
  }
}
