import path from 'node:path';
import type { types as t } from '@babel/core';
import { mayHold, type Host } from '../host';
import type { Marks } from '../modules/load-calls';
import type { Options } from '../options';
import { MARKER_SIGN, markedStatement, readMarkers } from '../source/markers';
import { findSpecifiers } from '../source/specifiers';
import { literalText } from '../syntax/nodes';
import type { DynamicImports } from './dynamic-resolvers';
import { injectedBy } from './injected';
import { namesImportedBy, originsOf } from './origins';
import { Swaps } from './swaps';

/** Finds which specifiers are marked, by a comment or an option, and points each at its replacement. */
export function markAndSwap(host: Host, options: Options): { marks: Marks; dynamic: DynamicImports } {
  const { types, program } = host;
  // Other plugins copy nodes, but pass a node's place on as it is.
  const places = new Set<t.SourceLocation | null | undefined>();
  const marks: Marks = { isMarked: ({ loc }) => Boolean(loc) && places.has(loc), onlyNames: new Map() };
  const markers = mayHold(host, MARKER_SIGN) ? readMarkers(host.source) : [];
  if (markers.length === 0 && !options.overrides && !options.inject) {
    return { marks, dynamic: new Map() };
  }

  const { source } = host;
  const written = findSpecifiers(types, source.program);
  const { specifiers } = program === source.program ? written : findSpecifiers(types, program);
  const markerOn = new Map(
    markers.map((each) => [markedStatement(each, written.statements, source.code), each]),
  );
  const injects = injectedBy(options.inject, host.root, path.dirname(host.filename));
  const swaps = new Swaps(host, options, specifiers);

  for (const specifier of specifiers) {
    const origins =
      program === source.program ? [specifier] : originsOf(specifier, specifiers, written.specifiers, host);
    const marked = origins.filter(({ statement }) => markerOn.has(statement));
    const origin = marked[0] ?? origins[0] ?? specifier;
    const marker = markerOn.get(origin.statement);
    const texts = new Set([origin, specifier].flatMap(({ node }) => literalText(node) ?? []));
    const injected = [...texts].some(injects);
    if (marker) places.add(specifier.statement.loc);
    if (marker || injected) places.add(specifier.node.loc);
    swaps.apply(specifier, origin, marker, injected);
    const names = namesImportedBy(marked);
    if (marker && !injected && marked.length < origins.length && !names.includes('*')) {
      marks.onlyNames.set(literalText(specifier.node), names);
    }
  }
  return { marks, dynamic: swaps.dynamic };
}
