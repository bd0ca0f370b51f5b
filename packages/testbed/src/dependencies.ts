import type { Connection, ConstructorParameter } from '@syringe/runtime/connection';
import type { AnyClass } from '@syringe/runtime/types';
import { loadExport } from './load-export';

/** What a dependency is known by: a class, or a token given to `@Inject`. */
export type Token<T = unknown> = (abstract new (...args: never[]) => T) | string | symbol;

/** One thing that a class needs. */
export interface Dependency {
  /** Absent where the type cannot be found. */
  token?: Token;
  /** The class that it is declared as, which may differ from its token. */
  type?: AnyClass;
  /** Names that stand for a dependency without a token: the parameter's, and its type's. */
  aliases: string[];
  optional?: boolean;
  /** Set where it is injected into a property and not the constructor. */
  property?: string | symbol;
  /** Where it is declared, in words. */
  place: string;
}

type Reflection = {
  getOwnMetadata?(key: string, target: object): unknown;
  getMetadata?(key: string, target: object): unknown;
};

// What a compiler writes in place of a type that is no class.
const NOT_CLASSES: unknown[] = [Object, Function, Array, String, Number, Boolean, Symbol, Promise];

const asClass = (value: unknown): AnyClass | undefined =>
  typeof value === 'function' && !NOT_CLASSES.includes(value) ? (value as AnyClass) : undefined;

/** Reads what a class needs, from NestJS's metadata where there is some and else from what the plugin saw. */
export async function dependenciesOf(engine: Connection, subject: AnyClass): Promise<Dependency[]> {
  const reflection = Reflect as Reflection;
  const own = <T>(key: string, target: object): T[] | undefined =>
    reflection.getOwnMetadata?.(key, target) as T[] | undefined;
  const real = engine.realOf;
  const tokenOf = (value: unknown): Token | undefined =>
    real((value as { forwardRef?(): unknown } | undefined)?.forwardRef?.() ?? value) as Token | undefined;

  // A class without a constructor of its own takes what its base class takes.
  let declarer = subject;
  const declares = (each: AnyClass): boolean =>
    each.length > 0 ||
    Boolean(engine.parametersOf(each) ?? own('design:paramtypes', each) ?? own('self:paramtypes', each));
  while (!declares(declarer) && Object.hasOwn(Object.getPrototypeOf(declarer), 'prototype')) {
    declarer = real(Object.getPrototypeOf(declarer)) as AnyClass;
  }

  const seen = engine.parametersOf(declarer) ?? [];
  const types = own<unknown>('design:paramtypes', declarer) ?? [];
  const injected = own<{ index: number; param: unknown }>('self:paramtypes', declarer) ?? [];
  const optional = own<number>('optional:paramtypes', declarer) ?? [];
  const count = Math.max(
    declarer.length,
    seen.length,
    types.length,
    ...injected.map(({ index }) => index + 1),
  );

  const dependencies: Dependency[] = [];
  for (let index = 0; index < count; index++) {
    const parameter: Partial<ConstructorParameter> = seen[index] ?? {};
    const token = tokenOf(injected.findLast((each) => each.index === index)?.param);
    const type =
      asClass(token) ??
      asClass(real(types[index])) ??
      asClass(parameter.local) ??
      (token === undefined && parameter.imported
        ? asClass(real(await loadExport(parameter.imported)))
        : undefined);
    const name = parameter.name ?? `#${index}`;
    dependencies.push({
      token: token ?? type,
      type,
      aliases: parameter.type ? [name, parameter.type] : [name],
      optional: parameter.optional ?? optional.includes(index),
      place: `parameter ${index + 1} of ${subject.name} (${parameter.type ? `${name}: ${parameter.type}` : name})`,
    });
  }

  const properties = reflection.getMetadata?.('self:properties_metadata', subject) as
    { key: string; type: unknown }[] | undefined;
  for (const { key, type } of properties ?? []) {
    const token = tokenOf(type);
    const place = `the property ${subject.name}.${String(key)}`;
    dependencies.push({ token, type: asClass(token), aliases: [String(key)], property: key, place });
  }
  return dependencies;
}
