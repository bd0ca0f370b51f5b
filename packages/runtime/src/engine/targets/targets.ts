import { nameMissing, notAFunction, notAName, unknownName } from '../messages/targets';
import type { Declarations } from '../modules/declarations';
import type { Origin } from '../modules/origins';
import type { Globals } from '../reach/globals';
import { Refusal } from '../scopes/refusal';
import { isFn, type Fn, type Holder, type Key } from '../values/basics';
import { doubles } from '../values/identity';
import { isClass } from '../values/kinds';
import { peek, read } from '../values/read';
import { contentsOfClass } from './class';
import { renderOf } from './component';
import type { FunctionTargets } from './function';
import type { Members } from './members';
import { contentsOfModule } from './module';
import { contentsOfObject } from './object';
import type { Recognition } from './recognition';
import type { Target, TargetFunction, Walker } from './target';

/** From a value to its functions. Each kind of target has a file of its own, and this picks among them. */
export class Targets implements Walker {
  constructor(
    private readonly recognition: Recognition,
    private readonly members: Members,
    private readonly functions: FunctionTargets,
    private readonly declarations: Declarations,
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
    if (spy?.isStub) return { spy, path: [], keepable: [] };
    const place = this.functions.placeOf(target);
    if (!place) return this.functions.exported(verb, target, value);
    return { ...this.named(verb, this.find(verb, place.holder), place.key), path: [] };
  }

  /** One of a target's functions, by name. */
  named(verb: string, target: Target, key: unknown): TargetFunction {
    if (typeof key !== 'string' && typeof key !== 'symbol') throw new Refusal(notAName(verb, key));
    // Under `import * as ns`, a CommonJS module is its own default export.
    const isModuleItself =
      key === 'default' && target.isModule && isFn(target.value) && !(key in target.value);
    if (isModuleItself) return this.itself(verb, target);
    doubles.get(target.value)?.addStub?.(key);
    const value = target.read(key);
    const found = isFn(value) ? this.member(target, key, value) : renderOf(this, value, String(key));
    if (found) return { ...found, path: [key] };
    throw new Refusal(
      key in target.value ? notAFunction(target.label, key, value) : this.unknownName(target, key),
    );
  }

  /** All that `mock` covers. */
  all(verb: string, target: Target): TargetFunction[] {
    const render = renderOf(this, target.value, target.origin?.label);
    if (render) return [render];
    const itself = isFn(target.value) ? [this.itself(verb, target)] : [];
    // The methods of a runner's mock are the runner's.
    return this.functions.isReachedFromInside(target) ? itself : [...itself, ...this.contents(target, 0)];
  }

  /** See `Walker`. */
  contents(target: Target, depth: number): TargetFunction[] {
    if (target.isModule) return contentsOfModule(this, target, depth, this.globals.object);
    return isClass(target.value) ? contentsOfClass(this, target) : contentsOfObject(this, target, depth);
  }

  /** See `Walker`. */
  inner(value: Holder, origin?: Origin): Target {
    return this.recognition.inner(value, origin);
  }

  /** See `Walker`. */
  member(target: Target, key: Key, fn: Fn, label?: string): TargetFunction {
    return this.members.of(target, key, fn, label);
  }

  /** The message for a name that a target lacks. */
  unknownName({ value, label, names: namesOf }: Target, key: Key, names = namesOf()): string {
    const owner = isFn(value) ? value : peek(value, 'constructor');
    if (this.declarations.classOf(owner)?.facts.fields.includes(key as string)) {
      return unknownName(label, key, 'field');
    }
    const isInstanceMethod = isFn(value) && isFn(read((value.prototype as Holder | undefined) ?? {}, key));
    if (isInstanceMethod) return unknownName(label, key, 'method');
    if (value === this.globals.object) return unknownName('the global object', key, 'global');
    return unknownName(label, key, isFn(value) && names.length === 0 ? 'argument' : names);
  }
}
