import type { types as t } from '@babel/core';
import type { ClassFacts, ModuleFacts, Parameter, Signature, Source } from './protocol';
import { dottedName, importedNames, keyName, nameTable } from './syntax';

/** What only the untouched source shows about a module's top-level functions and classes. */
export type Declarations = Pick<ModuleFacts, 'signatures' | 'classes'>;

type Callable = t.Function;
type Param = Callable['params'][number];

const isCallable = (node: t.Node | null | undefined): node is Callable =>
  /^(?:(?:Arrow)?FunctionExpression|FunctionDeclaration|ObjectMethod|ClassMethod)$/.test(node?.type ?? '');

/** Reads signatures and constructor types. It must run before TypeScript's syntax is removed. */
export function readDeclarations(program: t.Program): Declarations {
  const found: Declarations = { signatures: nameTable(), classes: [] };

  function read(local: string, node: t.Node | null | undefined, typed: boolean): void {
    if (isCallable(node)) note(found.signatures, local, node, typed ? [] : undefined);
    else if (node?.type === 'ClassDeclaration' || node?.type === 'ClassExpression') {
      if (!('declare' in node && node.declare)) found.classes.push(readClass(local, node, program));
    } else if (node?.type === 'ObjectExpression') {
      for (const member of node.properties) {
        if (member.type === 'SpreadElement') continue;
        const value = member.type === 'ObjectProperty' ? member.value : member;
        const name = keyName(member.key, member.computed);
        if (name !== undefined && isCallable(value)) read(`${local}.${name}`, value, typed);
      }
    }
  }

  for (const statement of program.body) {
    const node = 'declaration' in statement ? statement.declaration : statement;
    if (node?.type === 'VariableDeclaration' && node.kind === 'const') {
      // A variable's own type may make optional what the function in it requires.
      for (const { id, init } of node.declarations) {
        if (id.type === 'Identifier') read(id.name, init, !id.typeAnnotation);
      }
    } else if (node?.type === 'FunctionDeclaration' || node?.type === 'ClassDeclaration') {
      read(node.id?.name ?? 'default', node, true);
    } else if (statement.type === 'ExportDefaultDeclaration') read('default', node, true);
  }
  return found;
}

/** `maybeVoid` names the type parameters that callers may fix as `void`; without it, nothing is required. */
function note(table: Record<string, Signature>, name: string, fn: Callable, maybeVoid?: string[]): void {
  const parameters = declaredParameters(fn);
  const required = maybeVoid ? parameters.findLastIndex((each) => isRequired(each, maybeVoid)) + 1 : 0;
  const async = fn.async && !fn.generator;
  if (required > 0 || async) table[name] = { required: required || undefined, async: async || undefined };
}

function declaredParameters(fn: Callable): Param[] {
  return fn.params
    .map((each) => (each.type === 'TSParameterProperty' ? each.parameter : each))
    .filter((each) => each.type !== 'Identifier' || each.name !== 'this');
}

function isOptional(parameter: Param): boolean {
  const { type } = parameter;
  return (
    type === 'AssignmentPattern' || type === 'RestElement' || Boolean((parameter as t.Identifier).optional)
  );
}

function isRequired(parameter: Param, maybeVoid: string[]): boolean {
  const alternatives = typesOf(parameter);
  const omissible = (type: t.TSType): boolean =>
    type.type === 'TSVoidKeyword' || maybeVoid.includes(typeName(type) ?? '');
  return !isOptional(parameter) && alternatives.length > 0 && !alternatives.some(omissible);
}

/** The members of a parameter's union type, or the one type that it has. */
function typesOf(parameter: t.Node): t.TSType[] {
  const annotation = 'typeAnnotation' in parameter ? parameter.typeAnnotation : undefined;
  if (annotation?.type !== 'TSTypeAnnotation') return [];
  const type = annotation.typeAnnotation;
  return type.type === 'TSUnionType' ? type.types : [type];
}

function typeName(node: t.Node): string | undefined {
  if (node.type === 'TSTypeReference') return typeName(node.typeName);
  return node.type === 'TSQualifiedName' ? `${typeName(node.left)}.${node.right.name}` : dottedName(node);
}

function readClass(local: string, node: t.Class, program: t.Program): ClassFacts {
  const facts: ClassFacts = { local, signatures: nameTable(), fields: [] };
  const generics =
    node.typeParameters?.type === 'TSTypeParameterDeclaration' ? node.typeParameters.params : [];
  // Babel 7 gives a type parameter's name as text, and Babel 8 as an identifier.
  const maybeVoid = generics.map(({ name }: { name: string | t.Identifier }) =>
    typeof name === 'string' ? name : name.name,
  );
  for (const member of node.body.body) {
    const abstractName =
      member.type === 'TSDeclareMethod' &&
      member.abstract &&
      member.kind === 'method' &&
      keyName(member.key, member.computed);
    if (abstractName) facts.fields.push(abstractName);
    if (member.type !== 'ClassMethod' && member.type !== 'ClassProperty') continue;
    const isField = member.type === 'ClassProperty';
    const fn = isField ? member.value : member;
    const name = keyName(member.key, member.computed);
    if (name === undefined || !isCallable(fn)) continue;
    const typed = !(isField && member.typeAnnotation);
    note(facts.signatures, member.static ? `static ${name}` : name, fn, typed ? maybeVoid : undefined);
    if (isField && !member.static) facts.fields.push(name);
    if (!isField && member.kind === 'constructor') {
      facts.parameters = declaredParameters(fn).map((each, index) => readParameter(each, index, program));
    }
  }
  return facts;
}

function readParameter(parameter: Param, index: number, program: t.Program): Parameter {
  const pattern = parameter.type === 'AssignmentPattern' ? parameter.left : parameter;
  const alternatives = typesOf(pattern).filter(({ type }) => !/^TS(?:Null|Undefined)Keyword$/.test(type));
  const built =
    parameter.type === 'AssignmentPattern' &&
    parameter.right.type === 'NewExpression' &&
    parameter.right.callee;
  const named = alternatives.length === 0 ? built : alternatives.length === 1 && alternatives[0];
  const type = named ? typeName(named) : undefined;
  return {
    name: pattern.type === 'Identifier' ? pattern.name : `#${index}`,
    optional: isOptional(parameter) || undefined,
    type,
    source: type === undefined ? undefined : sourceOfType(type, program),
  };
}

function sourceOfType(type: string, program: t.Program): Source | undefined {
  const [local, ...rest] = type.split('.');
  for (const statement of program.body) {
    if (statement.type !== 'ImportDeclaration') continue;
    const specifier = statement.specifiers.find((each) => each.local.name === local);
    if (specifier) return { from: statement.source.value, names: [...importedNames(specifier), ...rest] };
  }
  return undefined;
}
