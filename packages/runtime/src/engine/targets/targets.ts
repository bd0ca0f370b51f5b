import type { Spy } from '../calls/spy';
import { anAccessor, nameMissing, notAFunction, notAName, unknownName } from '../messages/targets';
import type { Declarations } from '../modules/declarations';
import type { KeptReferences } from '../modules/kept-references';
import type { Origin } from '../modules/origins';
import type { BuiltInstances } from '../reach/built-instances';
import type { ClientViews } from '../reach/client-views';
import type { Globals } from '../reach/globals';
import { Refusal } from '../scopes/refusal';
import { isFn, type Fn, type Holder, type Key } from '../values/basics';
import { builtInName, isBuiltInPart } from '../values/built-ins';
import { doubles } from '../values/identity';
import { isClass, isNativeClass, isPrototype } from '../values/kinds';
import { isMethod, NESTING } from '../values/methods';
import { peek, peekUnpatched, UNSEEN } from '../values/read';
import { contentsOfClass, fieldOf, ownVersionsOf, type ClassWalker } from './class';
import { renderOf } from './component';
import type { FunctionTargets } from './function';
import type { Members } from './members';
import { contentsOfModule } from './module';
import { contentsOfObject } from './object';
import type { Recognition } from './recognition';
import { functionsIn, type Part, type Target, type TargetFunction, type TargetValue } from './target';

/** From a value to its parts. Each kind of target has a file of its own, and this picks among them. */
export class Targets implements ClassWalker {
  constructor(
    private readonly recognition: Recognition,
    private readonly members: Members,
    private readonly functions: FunctionTargets,
    private readonly declarations: Declarations,
    private readonly kept: KeptReferences,
    private readonly instances: BuiltInstances,
    private readonly clients: ClientViews,
    private readonly globals: Globals,
  ) {}

  /** The target that a verb was given. */
  find(verb: string, given: unknown): Target {
    return this.recognition.named(verb, given);
  }

  /** The target itself, as a function. */
  itself(verb: string, target: Target): TargetFunction {
    const { value, spy } = target;
    const render = renderOf(this, value, target.origin?.label);
    if (render) return render;
    if (!isFn(value)) throw new Refusal(nameMissing(verb, target.label, target.names()));
    if (spy?.isStub) return { kind: 'function', spy, path: [], keepable: [] };
    const place = this.functions.placeOf(target);
    if (!place) return this.functions.exported(verb, target, value);
    // A stand-in has reached the test already, so its method is within reach whatever its object is like.
    const isReached = spy?.method && !this.globals.includes(place.holder);
    const holder = isReached ? this.inner(place.holder) : this.find(verb, place.holder);
    return { ...this.named(verb, holder, place.key), path: [] };
  }

  /** One of a target's functions, by name. */
  named(verb: string, target: Target, key: unknown): TargetFunction {
    if (typeof key !== 'string' && typeof key !== 'symbol') throw new Refusal(notAName(verb, key));
    // Under `import * as ns`, a CommonJS module is its own default export.
    const isModuleItself =
      key === 'default' && target.isModule && isFn(target.value) && !(key in target.value);
    if (isModuleItself) return this.itself(verb, target);
    doubles.get(target.value)?.addStub?.(key);
    const isAccessor = isPrototype(target.value) && peekUnpatched(target.value, key) === UNSEEN;
    const real = isAccessor ? UNSEEN : target.read(key);
    // An export keeps its spy under an override, but a method's spy follows the function that is there now.
    const value = target.isModule && isFn(real) ? real : (this.members.overridden(target, key) ?? real);
    const found = isFn(value) ? this.member(target, key, value) : renderOf(this, value, String(key));
    if (found) return { ...found, path: [key] };
    if (value === UNSEEN) throw new Refusal(anAccessor(target.label, key));
    throw new Refusal(
      key in target.value ? notAFunction(target.label, key, value) : this.unknownName(target, key),
    );
  }

  /** The function in a target's property, if `mock` would take that for one. */
  functionAt(target: Target, key: Key, real: unknown): TargetFunction | undefined {
    if (real === undefined && isPrototype(target.value)) {
      return this.fieldsOf(target.value.constructor as unknown as Holder).includes(key as string)
        ? fieldOf(this, target, key as string)
        : undefined;
    }
    if (!isMethod(real)) return renderOf(this, real, String(key));
    return isNativeClass(real) && !builtInName(target.value) ? undefined : this.member(target, key, real);
  }

  /** All that `mock` takes over at once. */
  parts(verb: string, target: Target): Part[] {
    const render = renderOf(this, target.value, target.origin?.label);
    if (render) return [render];
    const itself = isFn(target.value) ? [this.itself(verb, target)] : [];
    // Leave `mockReturnValue` and the other methods of a runner's mock alone.
    if (this.functions.isReachedFromInside(target)) return itself;
    return [...itself, ...this.members.wholeProxy(target), ...this.contents(target, NESTING)];
  }

  /** The spies of all a target's functions, and of those that have been reached inside it. */
  spiesOf(verb: string, target: Target): Set<Spy> {
    return new Set([
      ...functionsIn(this.parts(verb, target)).map(({ spy }) => spy),
      ...this.clients.reachedIn(target.value),
    ]);
  }

  /** See `Walker`. */
  contents(target: Target, depth: number): Part[] {
    if (target.isModule) return contentsOfModule(this, target, depth, this.globals.object);
    return isClass(target.value)
      ? contentsOfClass(this, target, depth)
      : contentsOfObject(this, target, depth);
  }

  /** See `Walker`. */
  inner(value: Holder, origin?: Origin): Target {
    return this.recognition.inner(value, origin);
  }

  /** See `Walker`. */
  member(target: Target, key: Key, fn: Fn, label?: string): TargetFunction {
    const found = this.members.of(target, key, fn, label);
    if (isPrototype(target.value)) found.followers = ownVersionsOf(this, target, key);
    return found;
  }

  /** See `Walker`. */
  value(target: Target, key: Key, kind: TargetValue['kind']): TargetValue {
    return this.members.value(target, key, kind);
  }

  /** Reads a target's property, and gives the same inner client each time. */
  readInner(target: Target, key: Key): unknown {
    return target.isModule ? target.read(key) : this.clients.read(target.value, key, () => target.read(key));
  }

  /** See `Walker`. */
  isShared(value: Holder): boolean {
    return isBuiltInPart(value) || this.globals.isStandard(value);
  }

  /** See `Walker`. */
  keptPaths(value: Holder): string[][] {
    return this.kept.pathsFrom(value);
  }

  /** See `ClassWalker`. */
  fieldsOf(subject: Holder): string[] {
    return this.declarations.fieldsOf(subject);
  }

  /** See `ClassWalker`. */
  instancesOf(prototype: Holder): Holder[] {
    return this.instances.of(prototype);
  }

  /** The message for a name that a target lacks. */
  unknownName(target: Target, key: Key, names = target.names()): string {
    const { value, label } = target;
    const owner = isFn(value) ? value : peek(value, 'constructor');
    if (this.declarations.classOf(owner)?.facts.fields.includes(key as string)) {
      return unknownName(label, key, 'field');
    }
    const isInstanceMethod = isFn(value) && isFn(peek(peek(value, 'prototype'), key));
    if (isInstanceMethod) return unknownName(label, key, 'method');
    if (value === this.globals.object) return unknownName('the global object', key, 'global');
    return unknownName(label, key, isFn(value) && names.length === 0 ? 'argument' : names);
  }
}
