import type { Declaration, SpyTraits } from '../calls/spy';
import type { Declarations } from '../modules/declarations';
import type { ImportedValues } from '../modules/imported-values';
import { spyOf } from '../reach/stand-ins';
import { isHandWritten } from '../modules/module-shapes';
import { isFn, isHolder, isProxy, type Fn, type Holder, type Key } from '../values/basics';
import { builtFields } from '../values/class-text';
import { realOf } from '../values/identity';
import { isClass } from '../values/kinds';
import { isClient, isMethod, membersOf, protocolsOf } from '../values/methods';
import { nameOf, peek, UNSEEN } from '../values/read';
import type { Realm } from '../values/realm';
import { asDouble, defineMember, type OpenDoubles } from './open-doubles';
import type { Target } from './target';
import type { Targets } from './targets';

/** Where `syringe/wiring` keeps a behaviour's names and arities. */
const BEHAVIOUR = Symbol.for('syringe.behaviour');

/** What the parts of one double share. */
interface Family {
  /** The double of each source, so that a cycle in the source is a cycle in the double. */
  made: Map<object, Holder>;
  /** The doubles that hold the part being made, outermost first. */
  holders: object[];
}

/** Makes doubles in the shape of something real. */
export class Doubles {
  constructor(
    private readonly realm: Realm,
    private readonly imported: ImportedValues,
    private readonly declarations: Declarations,
    private readonly open: OpenDoubles,
    private readonly targets: Targets,
  ) {}

  /** A double in the shape of a behaviour, an instance of a class, a module, an object or a function. */
  of(source: Holder, isOpen: boolean): Holder {
    const family: Family = { made: new Map(), holders: [] };
    if (isFn(source) && !isClass(source)) {
      return this.ofFunction(source, nameOf(source) || 'stub', family, this.signatureOf(source), isOpen);
    }
    return this.ofBehaviour(source, isOpen) ?? this.ofObject(source, family, isOpen);
  }

  private ofBehaviour(source: Holder, isOpen: boolean): Holder | undefined {
    const behaviour = peek(source, BEHAVIOUR);
    if (!isHolder(behaviour)) return undefined;
    const { name, arities } = behaviour as { name: string; arities: Record<string, number | 'any'> };
    const shape = new this.realm.Object() as Holder;
    for (const [key, arity] of Object.entries(arities)) {
      shape[key] = this.open.stub(`${name}.${key}`, [], undefined, {
        declaration: () => (arity === 'any' ? undefined : { arity }),
      });
    }
    return asDouble(shape, name, isOpen ? this.open.anyStub(name, []) : undefined);
  }

  /** A double of an object or a module, or of an instance where `source` is a class. */
  private ofObject(source: Holder, family: Family, isOpen: boolean): Holder {
    const ofClass = isClass(source);
    const model = this.targets.inner(ofClass ? (source.prototype as Holder) : source);
    const name = ofClass ? nameOf(source) : (model.origin?.label ?? model.label);
    const base = model.isModule ? this.realm.Object.prototype : Object.getPrototypeOf(model.value);
    const shape: Holder = Object.create(ofClass ? model.value : base);
    const supplied = isProxy(source)
      ? (key: Key) => this.ofMember(model, key, model.read(key), name, inner)
      : undefined;
    const made = asDouble(shape, name, isOpen ? this.open.anyStub(name, family.holders) : supplied);
    const inner = { ...family, holders: [...family.holders, made] };
    if (!ofClass) family.made.set(source, made);
    this.copyMembers(shape, model, name, inner);
    if (ofClass) this.addFields(shape, source as Fn & Holder, name, inner);
    return made;
  }

  /** A stub with doubles of the function's own properties. What a class builds is a double of an instance. */
  private ofFunction(
    source: Fn & Holder,
    label: string,
    family: Family,
    declaration: SpyTraits['declaration'],
    isOpen = false,
  ): Holder {
    // A callable proxy makes up its members, as a tRPC client does.
    const takesAnyName = isOpen || (isProxy(source) && !spyOf(source));
    const stub = (
      takesAnyName
        ? this.open.openStub(label)
        : this.open.stub(label, family.holders, source, { declaration })
    ) as Fn & Holder;
    const inner = { ...family, holders: [...family.holders, stub] };
    const model = this.targets.inner(source);
    if (!source._isMockFunction) this.copyMembers(stub, model, label, inner);
    if (isClass(source)) {
      stub.prototype = Object.create(this.ofObject(source, inner, false), { constructor: { value: stub } });
    }
    return stub;
  }

  private copyMembers(shape: Holder, model: Target, name: string, family: Family): void {
    const { value } = model;
    const members = model.isModule ? model.keys().map((key) => [key, model.read(key)] as const) : [];
    const inherited = !model.isModule || isHandWritten(value) ? [...membersOf(value)] : [];
    const protocols = protocolsOf(value).map((key) => [key, model.read(key)] as const);
    for (const [key, member] of new Map<Key, unknown>([...inherited, ...members, ...protocols])) {
      if (isFn(value) && (key === 'prototype' || key in Function.prototype || typeof key === 'symbol')) {
        continue;
      }
      const make = (): unknown => this.ofMember(model, key, member, name, family);
      // A getter is left out: it would run the real code on an object that was never built.
      if (member === UNSEEN) defineMember(shape, key, undefined, false);
      // A client may lead to thousands of methods, and a class back to itself.
      else if (isClient(member) || isClass(member) || (isFn(value) && isFn(member))) {
        defineLazily(shape, key, make);
      } else defineMember(shape, key, make(), typeof key === 'string');
    }
  }

  /** Data is carried over, and whatever has code in it is doubled in turn. */
  private ofMember(model: Target, key: Key, member: unknown, name: string, family: Family): unknown {
    if (member === UNSEEN) return undefined;
    const real = realOf(member);
    if (isClient(real)) return family.made.get(real) ?? this.ofObject(real, family, false);
    if (!isMethod(real)) return member;
    const label = `${name}.${String(key)}`;
    if (typeof key === 'symbol') return this.open.stub(label, family.holders, real, { key });
    const { declarations } = this;
    const declaration = model.isModule
      ? () => declarations.signatureOf(real, model.originOf(key))
      : () => declarations.signatureOfMethod(model.value, key, model.origin);
    return this.ofFunction(real, label, family, declaration);
  }

  /** The constructor never runs, so what it would have made is known only by name. */
  private addFields(shape: Holder, subject: Fn & Holder, name: string, { holders }: Family): void {
    const { declarations } = this;
    for (const key of builtFields(subject)) {
      if (!Object.hasOwn(shape, key)) {
        defineMember(shape, key, this.open.object(`${name}.${key}`, holders), false);
      }
    }
    for (const key of declarations.fieldsOf(subject)) {
      const declaration = (): Declaration | undefined =>
        declarations.signatureOfMethod(subject.prototype, key, undefined);
      defineMember(shape, key, this.open.stub(`${name}.${key}`, holders, undefined, { declaration }));
    }
  }

  private signatureOf(source: Fn): SpyTraits['declaration'] {
    return () => this.declarations.signatureOf(source, this.imported.originOf(source));
  }
}

function defineLazily(shape: Holder, key: Key, make: () => unknown): void {
  const settle = (value: unknown): unknown => (defineMember(shape, key, value), value);
  Object.defineProperty(shape, key, {
    get: () => settle(make()),
    set: settle,
    configurable: true,
    enumerable: true,
  });
}
