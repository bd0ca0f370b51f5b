import type { AnyClass } from './types';

/** The global under which a Syringe environment offers its `Connect`. */
export const CONNECT = Symbol.for('syringe.connect');

/** A constructor parameter, as the plugin saw it. */
export interface ConstructorParameter {
  name: string;
  optional?: boolean;
  /** The name of its type. */
  type?: string;
  /** The class of that name in the same file. */
  local?: unknown;
  /** Where the type is imported from. Nothing is loaded to tell this. */
  imported?: {
    specifier: string;
    importer: string;
    names: string[];
    esm: boolean;
    /** Present where only the runner can load it. */
    load?: () => Promise<unknown>;
  };
}

type Verb = (...args: unknown[]) => unknown;
type VerbName =
  | 'allow'
  | 'background'
  | 'beforeLoad'
  | 'clear'
  | 'double'
  | 'explain'
  | 'inOrder'
  | 'intercept'
  | 'mock'
  | 'original'
  | 'override'
  | 'rewire'
  | 'wasCalled'
  | 'withDeps';

/** What the engine, outside the sandbox, offers to the thin part inside it. */
export interface Connection extends Record<VerbName, Verb> {
  MockerApiError: new (message: string) => Error;
  /** A `MockerApiError` whose stack starts in the user's file. */
  misuse(message: string): Error;
  /** The class behind a mocked one. Any other value, a stub too, is given back. */
  realOf(value: unknown): unknown;
  /** The closing words of a message about a name that is not among `names`. */
  suggest(name: string, names: string[]): string;
  /** The parameters of a class's own constructor, if it declares one and the plugin saw it. */
  parametersOf(subject: AnyClass): ConstructorParameter[] | undefined;
  /** Every name that a class's instances may have, if the plugin saw enough to tell. */
  membersOf(subject: AnyClass): string[] | undefined;
}

/**
 * Joins one copy of the `syringe` module to the state of its test file. It lends the runner's adapter its
 * `require`. The adapter names that type, since a user's project may lack Node's.
 */
export type Connect<Require = unknown> = (sandboxRequire: Require) => Connection;
