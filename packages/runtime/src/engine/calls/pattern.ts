import type { Tester } from '@jest/expect-utils';
import { isArray, isFn, isHolder, isPlain, type Fn, type Holder } from '../values/basics';
import { isEqual, isSamePattern } from '../values/equality';
import { isMatcher } from '../values/kinds';
import { comparedKeys, peek } from '../values/read';
import { MAX_COPIED_DEPTH, MAX_COPIED_VALUES } from '../values/states';

/** How many primitives of a pattern serve to look it up. */
const MAX_LEAVES = 8;

/** Where a primitive sits in an argument list. */
export type LeafPath = PropertyKey[];

/** The arguments that an intercept or a check asks for. */
export class Pattern {
  /** How many matchers it has, at any depth. */
  wildcards = 0;
  /** Primitives that a matching call must have, for the index. */
  readonly leaves: { path: LeafPath; value: unknown }[] = [];
  /** The functions in it, other than matchers. Each matches only itself. */
  readonly functions: Fn[] = [];
  /** For each argument that is an object of primitives and nothing else, its keys. */
  private readonly flatKeys: (string[] | undefined)[] = [];

  constructor(readonly args: unknown[]) {
    let seen: Set<unknown> | undefined;
    for (let index = 0; index < args.length; index++) {
      const value = args[index];
      if (isHolder(value)) this.visit(value, [index], (seen ??= new Set()));
      else this.addLeaf(value, [index]);
      this.flatKeys.push(isFlat(value) ? Object.keys(value) : undefined);
    }
  }

  /** Whether a call's arguments match, position by position. Only the first `significant` must be listed. */
  matches(actual: unknown[], significant: number, testers: Tester[]): boolean {
    const { args } = this;
    if (args.length > actual.length || args.length < significant) return false;
    for (let index = 0; index < args.length; index++) {
      const keys = this.flatKeys[index];
      if (keys && testers.length === 0 && hasExactly(actual[index], keys, args[index] as Holder)) continue;
      if (!isEqual(args[index], actual[index], testers)) return false;
    }
    return true;
  }

  /** Whether another pattern asks for the same. */
  equals(other: Pattern, testers: Tester[]): boolean {
    return this.args.length === other.args.length && isSamePattern(this.args, other.args, testers);
  }

  private visit(holder: Holder, path: LeafPath, seen: Set<unknown>): void {
    if (isMatcher(holder)) return void this.wildcards++;
    if (isFn(holder)) return void this.functions.push(holder);
    const isLiteral = isArray(holder) ? holder.length <= MAX_COPIED_VALUES : isPlain(holder);
    if (!isLiteral || seen.has(holder) || seen.size > MAX_COPIED_VALUES || path.length > MAX_COPIED_DEPTH) {
      return;
    }
    seen.add(holder);
    for (const key of comparedKeys(holder)) {
      const value = peek(holder, key);
      if (isHolder(value)) this.visit(value, [...path, key], seen);
      else this.addLeaf(value, [...path, key]);
    }
  }

  private addLeaf(value: unknown, path: LeafPath): void {
    // Jest counts a missing property as equal to an undefined one, so that says nothing about a call.
    const isTelling = value !== undefined && typeof value !== 'symbol';
    if (isTelling && this.leaves.length < MAX_LEAVES) this.leaves.push({ path, value });
  }
}

function isFlat(value: unknown): value is Holder {
  if (!isPlain(value) || Object.getOwnPropertySymbols(value).length > 0) return false;
  return Object.keys(value).every((key) =>
    /^(?:string|number|boolean|bigint)$/.test(typeof peek(value, key)),
  );
}

/** A fast path for a flat object of primitives. `false` only means that Jest's equality must decide. */
function hasExactly(actual: unknown, keys: string[], wanted: Holder): boolean {
  if (!isPlain(actual)) return false;
  try {
    const actualKeys = Object.keys(actual);
    if (actualKeys.length !== keys.length) return false;
    for (const key of actualKeys) {
      const value = wanted[key];
      if (value === undefined || !Object.is(value, actual[key])) return false;
    }
    return Object.getOwnPropertySymbols(actual).length === 0;
  } catch {
    return false;
  }
}
