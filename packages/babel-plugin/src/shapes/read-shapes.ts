import type { types as t } from '@babel/core';
import { namesDeclaredBy } from '../before-load/own-variables';
import { marksEsModule, readExportDefinition } from '../modules/compiled-exports';
import { readEsExport } from '../modules/es-exports';
import { ExportTable } from '../modules/export-table';
import { EXPORT_STAR } from '../modules/helpers';
import type { Source } from '../protocol';
import { calleeName, dottedName } from '../syntax/nodes';
import { displayNameIn, errorClassUnder } from './classes';
import { describer, inside } from './expressions';
import { parseFile } from './parsed-files';
import { bare, carried, data, memberOf, once, unknown, type Shape } from './shape';
import { types, type TopLevel } from './top-level';

/** Gives the shape of the module that a specifier means to the file that is being read. */
export type Import = (specifier: string) => Shape;

/** The shape of a module, by its source. Nothing runs, and whatever the source does not show is unknown. */
export function readShape(file: string, importShape: Import): Shape {
  const parsed = parseFile(file);
  if (!parsed) return /\.json$/.test(file) ? data() : unknown();
  const { program, top } = parsed;
  const variables = new Map<string, () => Shape>();
  const describe = describer({ variable, module: importShape });

  function variable(name: string): Shape | undefined {
    if (name === 'exports') return exports();
    if (!top.variables.has(name)) return undefined;
    if (!variables.has(name)) {
      variables.set(
        name,
        once(() => describeVariable(name)),
      );
    }
    return variables.get(name)!();
  }

  function describeVariable(name: string): Shape {
    const initial = top.variables.get(name)!;
    if (!('node' in initial)) return imported(initial);
    const errors = errorClassUnder(describe(top.parents.get(name)), name);
    if (errors) return errors;
    const shape = initial.names.reduce(inside, describe(initial.node, { name, isTyped: initial.isTyped }));
    const change = top.changed.get(name);
    if (change === 'value' && shape.kind !== 'data') return unknown();
    return withAssigned(shape, name, change !== undefined);
  }

  /** A shape with what the top level assigns to it, as in `Card.Title = Title`. */
  function withAssigned(shape: Shape, path: string, isOpen: boolean): Shape {
    const assigned = new Map(top.assigned.get(path));
    const hasMore = [...top.assigned.keys()].some((each) => each.startsWith(`${path}.`));
    if (assigned.size === 0 && !hasMore && (!isOpen || shape.other)) return shape;
    const methods = top.assigned.has(`${path}.prototype`) || assigned.has('prototype');
    assigned.delete('prototype');
    const members = new Map(shape.members);
    for (const [name, node] of assigned) {
      members.set(name, () => displayNameIn(shape, name, node) ?? describe(node, { name }));
    }
    for (const [key, member] of members) {
      members.set(
        key,
        once(() =>
          withAssigned(
            member(),
            `${path}.${String(key)}`,
            isOpen && shape.kind === 'object' && member().kind === 'object',
          ),
        ),
      );
    }
    const kind = shape.kind === 'data' && assigned.size > 0 ? 'object' : shape.kind;
    const result = { ...shape, kind, members, other: isOpen ? unknown : shape.other };
    if (!methods || shape.kind === 'unknown') return result;
    const prototype = once(() =>
      withAssigned(shape.prototype?.() ?? bare('object'), `${path}.prototype`, true),
    );
    return { ...result, kind: 'class', prototype };
  }

  function imported({ from, names }: Source): Shape {
    return from === undefined ? unknown() : names.reduce(exportOf, importShape(from));
  }

  const exports = once(() => {
    const whole = top.assigned.get('module')?.get('exports');
    const isCompiled = program.body.some(marksEsModule);
    const isEsModule = program.body.some(({ type }) => type.startsWith('Export'));
    if (whole && !isCompiled && !isEsModule) return withAssigned(describe(whole), 'exports', false);

    const { entries, stars } = readExports(program, top);
    const starred = stars.map(
      (each) => () => (typeof each === 'string' ? importShape(each) : describe(each)),
    );
    // Only `export` statements are sure to show every name.
    const other: Shape['other'] = (key) =>
      (key === 'default' ? undefined : findIn(starred, key)) ?? (isEsModule ? undefined : unknown());
    const shape = withAssigned(bare('object', { other }), 'exports', false);
    for (const [name, entry] of Object.entries(entries)) {
      shape.members.set(name, () =>
        typeof entry === 'string' ? (variable(entry) ?? unknown()) : imported(entry),
      );
    }
    if (isEsModule || isCompiled) shape.members.set('__esModule', () => carried(true, true));
    return shape;
  });

  return exports();
}

/** The exports that are declared, in the source or by a compiler, as opposed to assigned. */
function readExports(
  { body }: t.Program,
  { variables }: TopLevel,
): { entries: ExportTable['entries']; stars: (string | t.Node)[] } {
  const table: ExportTable = new ExportTable((local) => {
    const initial = variables.get(local);
    if (!initial || !('node' in initial)) return initial;
    const isLoad = initial.names.length === 0 && initial.node?.type === 'CallExpression';
    return isLoad ? table.sourceOf(initial.node) : undefined;
  });
  const stars: t.Node[] = [];
  for (const statement of body) {
    readEsExport(types, statement, table);
    readExportDefinition(statement, table);
    if (statement.type === 'ExportNamedDeclaration') {
      // Babel does not count an enum or a namespace among a statement's bindings.
      for (const name of namesDeclaredBy(types, statement)) table.entries[name] ??= name;
    }
    const node = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
    if (node?.type === 'CallExpression' && EXPORT_STAR.test(calleeName(node))) {
      stars.push(...node.arguments.filter((each) => dottedName(each) !== 'exports'));
    }
  }
  return { entries: table.entries, stars: [...table.stars, ...stars] };
}

/** The default export of a CommonJS module is the module. */
function exportOf(module: Shape, name: string): Shape {
  return name === 'default' && !module.members.has('__esModule') ? module : inside(module, name);
}

/** The export of that name in the first of some modules that is known to have it, or else that may. */
function findIn(modules: (() => Shape)[], key: string | symbol): Shape | undefined {
  // Modules may pass each other's exports on.
  if (searching.has(modules)) return undefined;
  searching.add(modules);
  try {
    let found: Shape | undefined;
    for (const module of modules) {
      found = memberOf(module(), key) ?? found;
      if (found && found.kind !== 'unknown') break;
    }
    return found;
  } finally {
    searching.delete(modules);
  }
}

const searching = new Set<object>();
