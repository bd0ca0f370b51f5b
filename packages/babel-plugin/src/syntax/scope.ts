import type { types as t } from '@babel/core';

/** A declared name. */
export interface Variable {
  name: string;
  /** Whether a compiler made it up. */
  generated: boolean;
}

/** The names declared in one block or function. */
export class Scope {
  private variables?: Map<string, Variable>;

  constructor(
    readonly parent: Scope | undefined,
    /** Whether `var` declarations stop here. */
    readonly holdsVars: boolean,
    /** Whether the code here runs later than the module's top level. */
    readonly deferred: boolean,
  ) {}

  /** Adds a name to this scope. */
  declare({ name, loc }: t.Identifier): void {
    (this.variables ??= new Map()).set(name, { name, generated: !loc });
  }

  /** The variable that a name refers to here, unless it is a global. */
  find(name: string): Variable | undefined {
    return this.variables?.get(name) ?? this.parent?.find(name);
  }

  /** The scope that a `var` written here belongs to. */
  get varScope(): Scope {
    return this.holdsVars ? this : this.parent!.varScope;
  }
}
