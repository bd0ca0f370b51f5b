import type { types as t } from '@babel/core';
import type { Module } from '../modules/module';
import { resolveReference, type Reference } from '../modules/references';
import type { Binding } from '../protocol';
import { isWritten, pastMembers, pastSequence, topStatementOf, type Cursor } from '../syntax/cursor';
import { calleeName, isCall, isMember, keyName, type Types } from '../syntax/nodes';
import type { Variable } from '../syntax/scope';
import { shippedFunctions } from './shipped-functions';
import { describeUse, type Use } from './uses';

/** One use of an import, or of one of the module's own exports, that is to pass through the shim. */
export interface Site extends Reference {
  use: Use;
}

// The test's own tools, and the helpers that compilers add: nobody mocks these, and they are everywhere.
const NEVER_MOCKED =
  /^(?:syringe|@jest\/globals|vitest|tslib|(?:@oxc-project\/runtime|@babel\/runtime[\w-]*|@swc\/helpers|core-js[\w-]*|regenerator-runtime)(?:\/.*)?|.*\/jsx(?:-dev)?-runtime)$/;
// Vitest finds these calls by their text, whatever module `vi` came from, and reads the path in an `import()` there.
const MOVED_BY_VITEST = /^(?:vi|vitest)\.(?:hoisted|mock|unmock|doMock|doUnmock)$/;

/** Finds the sites of a module. With `markedOnly`, those of its marked imports alone. */
export function findSites(types: Types, module: Module, markedOnly: boolean): Site[] {
  const { top, imports, exports } = module;
  const isShipped = shippedFunctions(module);
  const sites: Site[] = [];
  const locals = new Set<Variable | undefined>();
  const subclasses = new Set<Variable | undefined>();
  const isWanted = ({ marked, from = '' }: Binding): boolean =>
    (marked || !markedOnly) && !NEVER_MOCKED.test(from);

  /** Whether a name is no use at all, but a step in what a compiler or a worker needs. */
  function isPlumbing(name: Cursor<t.Identifier>): boolean {
    if (imports.unpacked.has(name) || exports.definitions.has(topStatementOf(name))) return true;
    const isLocal = name.scope.find(name.node.name) !== top.find(name.node.name);
    return isLocal && isShipped(name);
  }

  function add({ cursor, binding }: Reference): void {
    if (isReadByVitest(cursor)) return;
    const site = { cursor, binding, use: describeUse(cursor, module) };
    const isOwn = binding.kind === 'own';
    if (!isOwn && site.use.exported) notePassedOn(types, cursor, module);
    if (isOwn ? isInternalUse(site) : binding.marked || !site.use.exported) sites.push(site);
    if (!isOwn && binding.kind !== 'promise') for (const each of receiversOf(types, cursor)) locals.add(each);
    for (const each of subclassesOf(types, cursor)) subclasses.add(each);
  }

  for (const name of module.references) {
    const reference = resolveReference(name, module);
    if (!reference || !isWanted(reference.binding)) continue;
    if (!mustStay(reference.cursor) && !isPlumbing(name)) add(reference);
  }
  for (const [cursor, binding] of imports.inline) {
    if (isWanted(binding) && !isShipped(cursor)) add({ cursor, binding });
  }
  // After `const flag = Config.DEBUG`, `if (flag)` decides with the import just as well.
  for (const cursor of locals.size > 0 ? module.references : []) {
    const { name } = cursor.node;
    if (!locals.has(cursor.scope.find(name)) || resolveReference(cursor, module)) continue;
    if (mustStay(cursor) || isShipped(cursor)) continue;
    for (const each of receiversOf(types, cursor)) locals.add(each);
    const use = describeUse(cursor, module);
    if (use.role === 'data') sites.push({ cursor, binding: { kind: 'local', names: [name] }, use });
  }
  // A mock of a class reaches the instances that were built before it, so the runtime must see those of a subclass too.
  for (const cursor of subclasses.size > 0 ? module.references : []) {
    const { name } = cursor.node;
    if (!subclasses.has(cursor.scope.find(name)) || resolveReference(cursor, module)) continue;
    for (const each of subclassesOf(types, cursor)) subclasses.add(each);
    if (cursor.key !== 'callee' || cursor.parent.node.type !== 'NewExpression' || isShipped(cursor)) continue;
    sites.push({ cursor, binding: { kind: 'local', names: [name] }, use: { role: 'call', path: [] } });
  }
  return sites;
}

/** The variables that hold the class which extends a value, if one does. */
function subclassesOf(types: Types, cursor: Cursor): Variable[] {
  const { key, parent } = pastMembers(cursor);
  if (key !== 'superClass') return [];
  const { id } = parent.node as t.Class;
  const named = id && parent.scope.find(id.name);
  return [...(named ? [named] : []), ...receiversOf(types, parent)];
}

/** The variables that a declaration, an assignment or a default gives a value, or some of its properties. */
export function receiversOf(types: Types, cursor: Cursor): Variable[] {
  const { node } = pastSequence(pastMembers(cursor)).parent;
  const isAssigned = node.type === 'AssignmentExpression' || node.type === 'AssignmentPattern';
  const pattern = isAssigned ? node.left : node.type === 'VariableDeclarator' && node.id;
  if (!pattern) return [];
  return Object.keys(types.getBindingIdentifiers(pattern)).flatMap((name) => cursor.scope.find(name) ?? []);
}

/** Whether a node is the `vi` or the `import()` in `vi.mock(import('./mailer'))`. */
function isReadByVitest({ key, index, parent }: Cursor): boolean {
  const call = key === 'object' ? parent.parent.node : index === 0 && parent.node;
  return call && isCall(call) && MOVED_BY_VITEST.test(calleeName(call));
}

/** Whether a module's use of its own exports can meet a mock. */
function isInternalUse({ cursor, binding, use }: Site): boolean {
  const atLoad = !cursor.scope.deferred;
  const callsOrKeeps = use.role === 'call' || (atLoad && use.role === 'keep');
  if (atLoad && !callsOrKeeps && cursor.key !== 'superClass') return false;
  // The exports as a whole count only where one is named, as in `exports.send()`.
  if (binding.names.length === 0) return callsOrKeeps && use.path.length === 1;
  // What another plugin has added has no position.
  return Boolean(cursor.node.loc);
}

/**
 * Whether a reference must stay unwrapped: it is assigned to or exported by name, or a private name is read from it,
 * which only the real class has.
 */
function mustStay(cursor: Cursor): boolean {
  const { node } = cursor.parent;
  const readsPrivateName = isMember(node) && node.property.type === 'PrivateName';
  return isWritten(cursor) || node.type === 'ExportSpecifier' || readsPrivateName;
}

/** The module's own uses of `export const deliver = Mailer.send` are uses of an import. */
function notePassedOn(types: Types, cursor: Cursor, { top, exports }: Module): void {
  const { node } = pastSequence(pastMembers(cursor)).parent;
  const aliases: (Binding | undefined)[] = [];
  if (node.type === 'VariableDeclarator') {
    for (const name in types.getBindingIdentifiers(node.id)) {
      aliases.push(exports.variables.get(top.find(name)!));
    }
  } else if (node.type === 'AssignmentExpression' && isMember(node.left)) {
    aliases.push(exports.properties.get(keyName(node.left.property, node.left.computed) ?? ''));
  }
  for (const alias of aliases) if (alias) alias.passedOn = true;
}
