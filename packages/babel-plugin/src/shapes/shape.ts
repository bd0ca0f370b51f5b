/** How a function is declared. */
export interface Declaration {
  /** How many arguments it needs. */
  required?: number;
  /** The most that it takes. */
  max?: number;
  /** The exact number of its arguments, where a behaviour states it. */
  arity?: number;
  async?: boolean;
  /** React is known to call it, with more arguments than its props. */
  isComponent?: boolean;
}

/** What a stub must look like. It is read from a real value, or from the source of a module that never runs. */
export interface Shape {
  kind: 'function' | 'class' | 'error class' | 'object' | 'data' | 'unknown';
  /** Its properties. Each is worked out only when it is asked for, since that may mean reading another file. */
  members: Map<string | symbol, () => Shape>;
  /** Set where it may have other properties too. */
  other?(key: string | symbol): Shape | undefined;
  /** What `other` has given so far. */
  others?: Map<string | symbol, Shape>;
  /** A function's own `name` and `length`. */
  name?: string;
  length?: number;
  declaration?(): Declaration | undefined;
  /** What a class's instances share. */
  prototype?(): Shape;
  /** The functions of that prototype which each instance has a copy of: arrow-function fields. */
  fields?: string[];
  /** The class that an object is an instance of, or that a class extends. */
  base?: Shape;
  /** What is at hand of a real value: data to carry over, a function's parameters, an object's prototype. */
  real?: { value: unknown };
  /** Whether it is left out when its holder's properties are listed. */
  isHidden?: boolean;
}

/** A shape with no known properties. */
export function bare(kind: Shape['kind'], rest?: Partial<Shape>): Shape {
  return { kind, members: new Map(), ...rest };
}

/** The shape of a value of which nothing is known. */
export function unknown(): Shape {
  return bare('unknown', { other: unknown });
}

/** The shape of data whose value is not at hand. */
export function data(): Shape {
  return bare('data', { other: unknown });
}

/** The shape of a value that is used as it is. */
export function carried(value: unknown, isHidden = false): Shape {
  return bare('data', { real: { value }, isHidden });
}

/** Works a shape out once. One that leads back to itself meanwhile is unknown there. */
export function once(describe: () => Shape): () => Shape {
  let shape: Shape | undefined;
  let hasStarted = false;
  return () => {
    if (hasStarted) return shape ?? unknown();
    hasStarted = true;
    return (shape = describe());
  };
}

/** The shape of a property, known or not. */
export function memberOf(shape: Shape, key: string | symbol): Shape | undefined {
  const prototype = shape.base?.prototype?.();
  return shape.members.get(key)?.() ?? (prototype?.other ? memberOf(prototype, key) : otherOf(shape, key));
}

/** The shape of a property that is not listed. It is one shape, as in `export const { Pool } = pg`, and so one stub. */
export function otherOf(shape: Shape, key: string | symbol): Shape | undefined {
  const found = shape.others?.get(key) ?? shape.other?.(key);
  // Not enumerable, so that a copy of the shape has properties of its own.
  if (found && !shape.others) Object.defineProperty(shape, 'others', { value: new Map() });
  if (found) shape.others!.set(key, found);
  return found;
}
