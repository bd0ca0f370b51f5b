import { types } from 'node:util';
import { isHolder, isPlain, type Fn, type Holder, type Key } from '../values/basics';
import { isClass } from '../values/kinds';
import { maxArguments } from '../values/parameters';

/** What is known of a function's declaration, where its compiled text no longer shows it. */
export interface Declaration {
  /** How many arguments it needs. */
  required?: number;
  /** The exact number of its arguments, where a behaviour states it. */
  arity?: number;
  async?: boolean;
}

/** Where a method is. */
export interface MethodOf {
  holder: Holder;
  key: Key;
  /** Whether the holder is the global object, a global, or the prototype of a global class. */
  isGlobal(): boolean;
  /** The spies of the methods of the same name on the holder's prototypes, nearest first. */
  inherited(): Spy[];
}

/** How a spy differs from that of a plain imported function. */
export interface SpyTraits {
  /** A stub has no real function behind it, and is recorded in every scope. */
  isStub?: boolean;
  method?: MethodOf;
  declaration?: () => Declaration | undefined;
}

/** One function that scopes can mock: an import, one object's method, or a stub. */
export class Spy {
  readonly isStub: boolean;
  readonly method?: MethodOf;
  #real: Fn;
  #declaration: SpyTraits['declaration'];
  #isAsync?: boolean;
  #isComponent = false;
  readonly #hasComponentName: boolean;

  constructor(
    readonly label: string,
    real: Fn,
    { isStub = false, method, declaration }: SpyTraits,
  ) {
    this.isStub = isStub;
    this.method = method;
    this.#real = real;
    this.#declaration = declaration;
    this.#hasComponentName = /^[A-Z]\w*$/.test(label) && !isClass(real);
  }

  /** The function that it stands for. A stub's is only a model of its parameters. */
  get real(): Fn {
    return this.#real;
  }

  /** Follows a method that has been reassigned since it was last mocked. */
  follow(real: Fn): void {
    if (real === this.#real) return;
    this.#real = real;
    this.#isAsync = this.#declaration = undefined;
  }

  /** Notes that React calls it. */
  markAsComponent(): void {
    this.#isComponent = true;
  }

  /** Whether the function was written `async`, whatever it was compiled to. */
  isAsync(): boolean {
    return (this.#isAsync ??=
      (types.isAsyncFunction(this.#real) && !types.isGeneratorFunction(this.#real)) ||
      this.#declaration?.()?.async === true);
  }

  /** How many arguments it can take, asked about a `given` number. A bound that cannot be known is left open. */
  argumentRange(given: number): { min: number; max: number } {
    const { required = 0, arity } = this.#declaration?.() ?? {};
    if (arity !== undefined) return { min: arity, max: arity };
    // `length` is a floor: it stops at the first default, and says nothing of a rest parameter.
    return { min: required, max: given <= this.#real.length ? Infinity : maxArguments(this.#real) };
  }

  /** The arguments to match on. React gives a component a second one, empty, that no pattern should need. */
  significant(args: unknown[]): unknown[] {
    if (args.length !== 2 || !isHolder(args[0])) return args;
    const looksLikeRender = this.#hasComponentName && this.#real.length < 2 && isEmpty(args[1]);
    return this.#isComponent || looksLikeRender ? [args[0]] : args;
  }
}

function isEmpty(value: unknown): boolean {
  return value === undefined || value === null || (isPlain(value) && Object.keys(value).length === 0);
}
