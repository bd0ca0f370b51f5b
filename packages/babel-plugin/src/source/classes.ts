import type { types as t } from '@babel/core';
import type { ClassFacts, Parameter, Source } from '../protocol';
import { importedNames, keyName, nameTable, type Types } from '../syntax/nodes';
import { readMembers } from './members';
import {
  declaredParameters,
  isCallable,
  isOptional,
  noteSignature,
  typeName,
  typesOf,
  type Param,
} from './signatures';

/** Reads the signatures, fields and constructor types of a top-level class. */
export function readClass(types: Types, local: string, node: t.Class, program: t.Program): ClassFacts {
  const facts: ClassFacts = {
    local,
    signatures: nameTable(),
    fields: [],
    members: readMembers(types, local, node, program),
  };
  const maybeVoid = typeParameterNames(node);
  for (const member of node.body.body) {
    const name = 'key' in member ? keyName(member.key, 'computed' in member && member.computed) : undefined;
    if (name === undefined) continue;
    const label = 'static' in member && member.static ? `static ${name}` : name;
    if (isAbstractMethod(member)) facts.fields.push(name);
    else if (member.type === 'ClassProperty' && isCallable(member.value)) {
      noteSignature(facts.signatures, label, member.value, member.typeAnnotation ? undefined : maybeVoid);
      if (!member.static) facts.fields.push(name);
    } else if (member.type === 'ClassMethod') {
      noteSignature(facts.signatures, label, member, maybeVoid);
      if (member.kind !== 'constructor') continue;
      facts.parameters = declaredParameters(member).map((each, index) => readParameter(each, index, program));
    }
  }
  return facts;
}

function isAbstractMethod(member: t.Node): boolean {
  return member.type === 'TSDeclareMethod' && member.abstract === true && member.kind === 'method';
}

/** The names in `class Box<T>`. */
export function typeParameterNames({ typeParameters }: t.Class): string[] {
  if (typeParameters?.type !== 'TSTypeParameterDeclaration') return [];
  // Babel 7 gives a type parameter's name as text, and Babel 8 as an identifier.
  return typeParameters.params.map(({ name }: { name: string | t.Identifier }) =>
    typeof name === 'string' ? name : name.name,
  );
}

function readParameter(parameter: Param, index: number, program: t.Program): Parameter {
  const pattern = parameter.type === 'AssignmentPattern' ? parameter.left : parameter;
  const alternatives = typesOf(pattern).filter(({ type }) => !/^TS(?:Null|Undefined)Keyword$/.test(type));
  const named =
    alternatives.length === 0 ? classOfDefault(parameter) : alternatives.length === 1 && alternatives[0];
  const type = named ? typeName(named) : undefined;
  return {
    name: pattern.type === 'Identifier' ? pattern.name : `#${index}`,
    optional: isOptional(parameter) || undefined,
    type,
    source: type === undefined ? undefined : sourceOfType(type, program),
  };
}

/** The `Mailer` of `mailer = new Mailer()`. */
function classOfDefault(parameter: Param): t.Node | undefined {
  const value = parameter.type === 'AssignmentPattern' ? parameter.right : undefined;
  return value?.type === 'NewExpression' ? value.callee : undefined;
}

function sourceOfType(type: string, program: t.Program): Source | undefined {
  const [local, ...rest] = type.split('.');
  for (const statement of program.body) {
    if (statement.type !== 'ImportDeclaration') continue;
    const specifier = statement.specifiers.find((each) => each.local.name === local);
    if (!specifier) continue;
    return {
      // Read last of all, since a plugin that resolves aliases has yet to change it.
      get from() {
        return statement.source.value;
      },
      names: [...importedNames(specifier), ...rest],
    };
  }
  return undefined;
}
