import type { types as t } from '@babel/core';
import { typeParameterNames } from '../source/classes';
import { readMembers } from '../source/members';
import { isCallable } from '../source/signatures';
import { dottedName, isMember, keyName, literalText } from '../syntax/nodes';
import { parametersOf, type Describer } from './functions';
import { bare, carried, data, once, unknown, type Shape } from './shape';
import { types, valueOf } from './top-level';

/** For each class, what its constructor would give an instance. */
const fieldsOfClasses = new WeakMap<Shape['prototype'] & object, Shape['members']>();
const NO_PROGRAM = types.program([]);

/** The shape of a class. */
export function describeClass(describe: Describer, node: t.Class, given: string | undefined): Shape {
  const name = node.id?.name ?? given;
  const isComponent = /\b(?:Pure)?Component$/.test((node.superClass && dottedName(node.superClass)) ?? '');
  const parent = node.superClass && !isComponent ? describe(node.superClass) : undefined;
  const errors = errorClassUnder(parent, name);
  if (errors) return errors;

  const base = parent?.kind === 'class' ? parent : undefined;
  const isOpen = (parent && !base) || !readMembers(types, name ?? '', node, NO_PROGRAM);
  const prototype = bare('object', { base, fields: [], other: isOpen ? unknown : base?.prototype!().other });
  const shape = bare('class', {
    name,
    members: new Map(base?.members),
    other: base ? base.other : parent && unknown,
    length: 0,
    declaration: base?.declaration ?? (() => ({ max: parent ? Infinity : 0 })),
    prototype: () => prototype,
  });
  const fields = new Map(base && fieldsOfClasses.get(base.prototype!));
  fieldsOfClasses.set(shape.prototype!, fields);

  /** With no constructor run, a field is `undefined`, unless code may well reach into it for a method. */
  function addField(key: string, value: t.Node | null | undefined, onInstance: () => Shape): void {
    const isBuilt = value && /^(?:New|Object)Expression$/.test(valueOf(value).type);
    if (fields.has(key) && !isBuilt) return;
    fields.set(key, onInstance);
    if (prototype.members.has(key) && !isBuilt) return;
    const shared = (): Shape => (isBuilt && onInstance().kind !== 'data' ? onInstance() : carried(undefined));
    prototype.members.set(key, once(shared));
  }

  for (const member of node.body.body) {
    const key = 'key' in member ? keyName(member.key, 'computed' in member && member.computed) : undefined;
    const protocol =
      'key' in member && /^Symbol\.(iterator|asyncIterator)$/.exec(dottedName(member.key) ?? '');
    if (protocol) prototype.members.set(Symbol[protocol[1] as 'iterator'], () => bare('function'));
    if (key === undefined) continue;
    const context = {
      name: key,
      isTyped: !('typeAnnotation' in member && member.typeAnnotation),
      typeParameters: typeParameterNames(node),
    };
    const value = 'value' in member ? member.value : member;
    const kind = 'kind' in member ? member.kind : 'field';
    const described = once(() => describe(kind === 'get' ? returnedBy(member) : value, context));
    if (member.type === 'TSDeclareMethod') {
      if (member.abstract && kind === 'method') prototype.members.set(key, () => bare('function'));
    } else if (kind === 'constructor') Object.assign(shape, parametersOf(member as t.ClassMethod, context));
    else if (kind === 'set') continue;
    else if ('static' in member && member.static) {
      shape.members.set(key, () => displayNameIn(shape, key, value) ?? described());
    } else if (kind === 'get') addField(key, returnedBy(member), described);
    else if (!isCallable(value)) addField(key, value, described);
    else {
      prototype.members.set(key, described);
      if (kind === 'field') prototype.fields!.push(key);
    }
  }
  for (const [key, value] of assignedToThis(node)) {
    if (!prototype.members.has(key) || fields.has(key)) {
      addField(
        key,
        value,
        once(() => describe(value)),
      );
    }
  }
  if (isComponent) {
    prototype.members.set('isReactComponent', () => carried({}));
    shape.declaration = () => ({ isComponent: true });
  }
  return shape;
}

/** The shape of a class that extends `parent`, if that builds errors. */
export function errorClassUnder(parent: Shape | undefined, name: string | undefined): Shape | undefined {
  if (parent?.kind !== 'error class') return undefined;
  return bare('error class', { name, base: parent.name ? parent : undefined });
}

/** Packages put a component's `displayName` into text, so it is the literal or nothing, and never a stub. */
export function displayNameIn(
  { kind }: Shape,
  key: string,
  value: t.Node | null | undefined,
): Shape | undefined {
  return key === 'displayName' && /function|class/.test(kind) ? carried(literalText(value)) : undefined;
}

/** The shape of what `new` gives. */
export function instanceOf(subject: Shape): Shape {
  if (subject.kind === 'error class') return data();
  if (subject.kind !== 'class') return bare('object', { other: unknown });
  const methods: Shape['members'] = new Map();
  for (let each: Shape | undefined = subject; each; each = each.prototype!().base) {
    // Each instance's methods have calls of their own, so each has a shape of its own.
    for (const [key, member] of each.prototype!().members) {
      if (!methods.has(key)) {
        methods.set(
          key,
          once(() => ({ ...member(), isHidden: true })),
        );
      }
    }
  }
  const fields = [...(fieldsOfClasses.get(subject.prototype!) ?? [])];
  const members = new Map([
    ...methods,
    ...fields.map(([key, field]) => [key, once(() => ({ ...field() }))] as const),
  ]);
  return bare('object', { base: subject, members, other: subject.prototype!().other });
}

/** What a getter returns, also in `return (this.client ??= new Client())`. */
function returnedBy(getter: t.Node): t.Node | undefined {
  const last = getter.type === 'ClassMethod' ? getter.body.body.at(-1) : undefined;
  const value = (last?.type === 'ReturnStatement' && last.argument) || undefined;
  return value?.type === 'AssignmentExpression' ? value.right : value;
}

/** The constructor's parameter properties, and each `this.name = value`. A variable there is not the file's. */
function assignedToThis({ body }: t.Class): [string, t.Node | undefined][] {
  const found: [string | undefined, t.Node | undefined][] = [];
  types.traverseFast(body, (node) => {
    if (node.type === 'TSParameterProperty') {
      const { parameter } = node;
      found.push([keyName(parameter.type === 'AssignmentPattern' ? parameter.left : parameter), undefined]);
    }
    if (node.type !== 'AssignmentExpression' || !isMember(node.left)) return;
    const value = dottedName(valueOf(node.right)) === undefined ? node.right : undefined;
    if (node.left.object.type === 'ThisExpression') {
      found.push([keyName(node.left.property, node.left.computed), value]);
    }
  });
  return found.filter((each): each is [string, t.Node | undefined] => each[0] !== undefined);
}
