import path from 'node:path';
import type { BabelFile, NodePath, types as t } from '@babel/core';
import { readModule } from './modules/module';
import type { Options } from './options';
import { declaresAnything, describeModule } from './sites/facts';
import { findSites } from './sites/find-sites';
import { keepPositions } from './sites/positions';
import { buildPreamble } from './sites/preamble';
import { wrapSites } from './sites/wrap-sites';
import { readDeclarations, type Declarations } from './source/declarations';
import { markedStatement, readMarkers, type Marker } from './source/markers';
import { findSpecifiers } from './source/specifiers';
import { routeThroughResolvers, type DynamicImport } from './swaps/dynamic-resolvers';
import { injectedBy } from './swaps/injected';
import { Swaps } from './swaps/swaps';
import { literalText, type Types } from './syntax/nodes';

/** The plugin's work on one file, from the untouched source to the preamble. */
export class Compilation {
  private readonly filename: string;
  /** The places of marked specifiers and statements. Other plugins copy nodes, but pass a place on as it is. */
  private readonly marked = new Set<t.SourceLocation | null | undefined>();
  private dynamic?: Map<t.Node, DynamicImport>;
  private readonly declarations?: Declarations;
  private rewritten = false;
  private addPreamble?: () => void;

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
    if (this.declarations) this.wrap(program, this.declarations);
  }

  /** Adds the preamble last, which spares the module transform from walking it. */
  finish(): void {
    this.addPreamble?.();
  }

  private wrap(program: NodePath<t.Program>, declarations: Declarations): void {
    const { types, marked } = this;
    const markedOnly = this.options.imports === 'marked';
    const module = readModule(types, program.node, ({ loc }) => Boolean(loc) && marked.has(loc));
    // A test file is wrapped whole in any mode: that is how the runtime learns where its targets come from.
    const sites = findSites(types, module, markedOnly && !module.usesSyringe);
    const facts = describeModule(module, sites, declarations);
    if (sites.length === 0 && !module.usesSyringe && (markedOnly || !declaresAnything(facts))) return;

    const names = { shim: program.scope.generateUid('syringe'), linked: program.scope.generateUid('linked') };
    const calls = wrapSites(sites, names.shim);
    this.addPreamble = () => {
      for (const [cursor, call] of calls) keepPositions(cursor, call);
      const { body } = this.file.ast.program;
      if (markedOnly) facts.markedOnly = true;
      if (body.some(({ type }) => /^(?:Import|Export)\w*Declaration$/.test(type))) facts.esm = true;
      body.unshift(...buildPreamble(names, this.filename, facts));
    };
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
