import type { Declaration } from '@syringe/babel-plugin/shape';
import { isHolder, isPlain, type Fn, type Holder, type Key } from '../values/basics';
import { isAsyncFunction, isClass } from '../values/kinds';
import { maxArguments } from '../values/parameters';
import { peek } from '../values/read';

/** Where a method is. */
export interface MethodOf {
  holder: Holder;
  key: Key;
  /** Whether the holder is the global object, a global, or the prototype of a global class. */
  isGlobal(): boolean;
  /** The spies of the methods on the holder's prototypes that this one stands for, nearest first. */
  inherited(real: Fn): Spy[];
}

/** How a spy differs from that of a plain imported function. */
export interface SpyTraits {
  /** A stub has no real function behind it, and is recorded in every scope. */
  isStub?: boolean;
  method?: MethodOf;
  /** The name of a stub in its double. */
  key?: Key;
  /** What is known of how it was written, where its compiled text no longer shows that. */
  declaration?: () => Declaration | undefined;
  /** Whether it may be a component, where its label would not tell. */
  mayBeComponent?: boolean;
}

/** One function that scopes can mock: an import, one object's method, or a stub. */
export class Spy {
  readonly isStub: boolean;
  readonly method?: MethodOf;
  /** Its name in the object that holds it. */
  readonly key?: Key;
  #real: Fn;
  #declaration: SpyTraits['declaration'];
  readonly #first: { real: Fn; declaration: SpyTraits['declaration'] };
  readonly #traits: SpyTraits;
  #length: number;
  #max?: number;
  #isAsync?: boolean;
  #isComponent: boolean;
  readonly #hasComponentName: boolean;

  constructor(
    readonly label: string,
    real: Fn,
    traits: SpyTraits,
  ) {
    const { isStub = false, method, key = method?.key, declaration, mayBeComponent } = traits;
    this.#traits = traits;
    this.isStub = isStub;
    this.method = method;
    this.key = key;
    this.#real = real;
    this.#declaration = adapterDeclaration(real) ?? declaration;
    this.#first = { real, declaration: this.#declaration };
    this.#length = real.length;
    this.#hasComponentName = mayBeComponent || (/(?:^|\.)[A-Z]\w*$/.test(label) && !isClass(real));
    this.#isComponent = isHolder(peek(peek(real, 'prototype'), 'isReactComponent'));
  }

  /** Whether React calls it, with more arguments than its props. */
  get isComponent(): boolean {
    return this.#isComponent;
  }

  /** Whether it is a component, or is named like one. */
  get mayBeComponent(): boolean {
    return this.#isComponent || this.#hasComponentName;
  }

  /** The spy of a stub as one object's method, where the object inherits it. */
  forObject(label: string, method: MethodOf): Spy {
    return new Spy(label, this.#real, { ...this.#traits, method });
  }

  /** The function that it stands for. A stub's is only a model of its parameters. */
  get real(): Fn {
    return this.#real;
  }

  /** Follows a method that has been reassigned since it was last mocked. */
  follow(real: Fn): void {
    if (real === this.#real) return;
    this.#real = real;
    this.#length = real.length;
    this.#declaration = real === this.#first.real ? this.#first.declaration : undefined;
    this.#isAsync = this.#max = undefined;
  }

  /** Notes that React calls it. */
  markAsComponent(): void {
    this.#isComponent = true;
  }

  /** Whether the function was written `async`, whatever it was compiled to. */
  isAsync(): boolean {
    return (this.#isAsync ??= isAsyncFunction(this.#real) || this.#declaration?.()?.async === true);
  }

  /** How many arguments it needs. */
  minArguments(): number {
    const { required = 0, arity = required } = this.#declaration?.() ?? {};
    return arity;
  }

  /** How many arguments it can take, or `Infinity` where that is not known or is plainly `given` or more. */
  maxArguments(given: number): number {
    // `length` is a floor: it stops at the first default, and says nothing of a rest parameter.
    return given <= this.#length ? Infinity : (this.#max ??= this.#findMax());
  }

  /** How many of a call's arguments a pattern must list. The function has no parameters for the others. */
  significantCount(args: unknown[]): number {
    const { length } = args;
    if (this.#isComponent || (this.#hasComponentName && this.#length < 2 && looksLikeRender(args))) {
      return Math.min(length, 1);
    }
    return Math.min(length, this.maxArguments(length));
  }

  #findMax(): number {
    // An environment's own `confirm` or `scrollTo` may declare none of the parameters that it takes.
    if (this.method?.isGlobal() && this.#length === 0) return Infinity;
    const declared = this.#declaration?.();
    return declared?.arity ?? declared?.max ?? maxArguments(this.#real);
  }
}

/** A function of a `syringe/wiring` adapter has the arity that its behaviour states. */
function adapterDeclaration(real: Fn): SpyTraits['declaration'] {
  const arity = peek(real, Symbol.for('syringe.arity'));
  return typeof arity === 'number' ? () => ({ arity }) : undefined;
}

/** React gives a component its props, and an empty second argument. */
function looksLikeRender(args: unknown[]): boolean {
  return args.length === 2 && isHolder(args[0]) && isEmpty(args[1]);
}

function isEmpty(value: unknown): boolean {
  return value === undefined || value === null || (isPlain(value) && Object.keys(value).length === 0);
}
