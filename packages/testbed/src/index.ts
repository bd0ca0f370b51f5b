import { engine } from '@syringe/runtime/sandbox';
import type { AnyClass, ClassOf, Implementation, Mocked, OpenFunction, Stub } from '@syringe/runtime/types';
import { Assembly, tokenName, type Choice } from './assembly';
import type { Token } from './dependencies';

type Open = Record<string, OpenFunction>;
type Preset<T> = T extends OpenFunction
  ? Implementation<T> | ([keyof T] extends [never] ? never : Parts<T>)
  : T extends object
    ? Parts<T>
    : T;
type Parts<T> = { [K in keyof T]?: Preset<T[K]> };

/** Gives the doubles that a unit was built with. */
export interface UnitRef {
  /** The double for a class or a token. An exposed or final dependency is refused. */
  get<T = Open>(dependency: Token<T>): Mocked<T>;
  get<T>(dependency: ClassOf<T>): Mocked<T>;
}

/** The two ways to set one dependency. */
export interface DependencyChoice<T, Bed> {
  /** Fixes the dependency for good. It is passed as it is, and cannot be retrieved. */
  final(value: Preset<T>): Bed;
  /** Presets parts of the dependency's double. `stubFn()` makes a recorded function. */
  impl(preset: (stubFn: () => OpenFunction & Stub<OpenFunction>) => Preset<T>): Bed;
}

/** A test bed in which every dependency is a double. */
export interface SolitaryBed<Unit> {
  /** Sets one dependency: by its class, its token or, where it has neither, its parameter's name. */
  mock<T>(dependency: abstract new (...args: never[]) => T): DependencyChoice<T, this>;
  mock<T>(dependency: ClassOf<T>): DependencyChoice<T, this>;
  mock<T = unknown>(dependency: string | symbol): DependencyChoice<T, this>;
  /** Builds the unit, with new doubles at each call. */
  compile(): Promise<{ unit: Unit; unitRef: UnitRef }>;
}

/** A test bed in which some dependencies are real. */
export interface SociableBed<Unit> extends SolitaryBed<Unit> {
  /** Builds a dependency for real, with doubles for its own dependencies. */
  expose(dependency: AnyClass): this;
}

function createBed<Unit>(kind: 'solitary' | 'sociable', given: AnyClass): SociableBed<Unit> {
  const connection = engine(TestBed[kind]);
  const choices = new Map<Token, Choice>();

  function readToken(verb: string, token: unknown, classOnly: boolean): Token {
    if (typeof token === 'function' && token.prototype) return connection.realOf(token) as AnyClass;
    if (!classOnly && (typeof token === 'string' || typeof token === 'symbol')) return token;
    throw connection.misuse(
      `${verb}() needs a class${classOnly ? '' : ' or a token'}, but it got ${token === undefined || token === null ? token : `a value of type ${typeof token}`}.\n\n` +
        'If that is an import, check its name, and that no import cycle leaves it unset.',
    );
  }

  function choose(token: Token, choice: Choice): SociableBed<Unit> {
    const earlier = choices.get(token);
    if (earlier && (earlier.kind === 'exposed') !== (choice.kind === 'exposed')) {
      throw connection.misuse(
        `${tokenName(token)} cannot be both exposed and mocked. Remove one of the two.`,
      );
    }
    choices.set(token, choice);
    return bed;
  }

  const subject = readToken(`TestBed.${kind}`, given, true) as AnyClass;
  const stubFn = (): never => connection.double(function stub(..._args: unknown[]) {}) as never;
  const bed: SociableBed<Unit> = {
    mock(dependency: unknown) {
      const token = readToken('mock', dependency, false);
      return {
        final: (value: unknown) => choose(token, { kind: 'final', value }),
        impl(preset: (make: typeof stubFn) => unknown) {
          if (typeof preset === 'function') {
            return choose(token, { kind: 'impl', preset: () => preset(stubFn) as object });
          }
          throw connection.misuse(
            'impl() takes a function, as in .impl((stubFn) => ({ find: stubFn() })). For a fixed value, use final().',
          );
        },
      };
    },
    expose(dependency) {
      if (kind === 'sociable') return choose(readToken('expose', dependency, true), { kind: 'exposed' });
      throw connection.misuse(
        'A solitary test bed has no real dependencies. To expose one, use TestBed.sociable().',
      );
    },
    async compile() {
      const assembly = new Assembly(connection, subject, new Map(choices));
      const unit = (await assembly.build()) as Unit;
      return {
        unit,
        unitRef: { get: (token: unknown) => assembly.get(readToken('unitRef.get', token, false)) as never },
      };
    },
  };
  return bed;
}

/** Builds a class with doubles for its constructor's dependencies. */
export const TestBed = {
  /** Every dependency is a double. */
  solitary: <Unit>(subject: new (...args: never[]) => Unit): SolitaryBed<Unit> =>
    createBed('solitary', subject),
  /** The dependencies named by `expose` are real, and the rest are doubles. */
  sociable: <Unit>(subject: new (...args: never[]) => Unit): SociableBed<Unit> =>
    createBed('sociable', subject),
};
