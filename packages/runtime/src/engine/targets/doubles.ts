import { types } from 'node:util';
import type { Declaration, SpyTraits } from '../calls/spy';
import type { Declarations } from '../modules/declarations';
import type { ImportedValues } from '../modules/imported-values';
import { isHandWritten } from '../modules/module-shapes';
import type { ClientViews } from '../reach/client-views';
import { spyOf, type StandIns } from '../reach/stand-ins';
import { isFn, isHolder, type Fn, type Holder, type Key } from '../values/basics';
import { builtFields } from '../values/class-text';
import { doubles, realOf } from '../values/identity';
import { isClass } from '../values/kinds';
import { isClient, isMethod, membersOf, protocolsOf } from '../values/methods';
import { isProbe } from '../values/probes';
import { nameOf, peek, UNSEEN } from '../values/read';
import type { Realm } from '../values/realm';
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

/** Makes objects, and functions, whose calls are recorded and answered by intercepts alone. */
export class Doubles {
  constructor(
    private readonly realm: Realm,
    private readonly imported: ImportedValues,
    private readonly declarations: Declarations,
    private readonly standIns: StandIns,
    private readonly clients: ClientViews,
    private readonly targets: Targets,
  ) {}

  /** An object on which any name is a stub, at any depth. */
  open(name: string): Holder {
    return this.register(new this.realm.Object() as Holder, name, this.anyStub(name, []));
  }

  /** A stub that can be reached into at any depth. `holders` are the doubles that it is inside. */
  openStub(label: string, holders: object[] = []): Fn {
    const stub = this.stub(label, holders);
    const shape = stub as Fn & Holder;
    const grow = this.anyStub(label, holders);
    doubles.set(stub, {
      name: `the stub ${label}`,
      addStub: (key) => void (key in shape || define(shape, key, grow(key, stub))),
    });
    return stub;
  }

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
      shape[key] = this.standIns.stub(`${name}.${key}`, undefined, {
        declaration: () => (arity === 'any' ? undefined : { arity }),
      });
    }
    return this.register(shape, name, isOpen ? this.anyStub(name, []) : undefined);
  }

  /** A double of an object or a module, or of an instance where `source` is a class. */
  private ofObject(source: Holder, family: Family, isOpen: boolean): Holder {
    const ofClass = isClass(source);
    const model = this.targets.inner(ofClass ? (source.prototype as Holder) : source);
    const name = ofClass ? nameOf(source) : (model.origin?.label ?? model.label);
    const base = model.isModule ? this.realm.Object.prototype : Object.getPrototypeOf(model.value);
    const shape: Holder = Object.create(ofClass ? model.value : base);
    const supplied = types.isProxy(source)
      ? (key: Key) => this.ofMember(model, key, model.read(key), name, inner)
      : undefined;
    const made = this.register(shape, name, isOpen ? this.anyStub(name, family.holders) : supplied);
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
    const stub = (
      isOpen ? this.openStub(label) : this.stub(label, family.holders, source, { declaration })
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
      if (member === UNSEEN) define(shape, key, undefined, false);
      // A client may lead to thousands of methods, and a class back to itself.
      else if (isClient(member) || isClass(member) || (isFn(value) && isFn(member))) {
        defineLazily(shape, key, make);
      } else define(shape, key, make(), typeof key === 'string');
    }
  }

  /** Data is carried over, and whatever has code in it is doubled in turn. */
  private ofMember(model: Target, key: Key, member: unknown, name: string, family: Family): unknown {
    if (member === UNSEEN) return undefined;
    const real = realOf(member);
    if (isClient(real)) return family.made.get(real) ?? this.ofObject(real, family, false);
    if (!isMethod(real)) return member;
    const label = `${name}.${String(key)}`;
    if (typeof key === 'symbol') return this.stub(label, family.holders, real, { key });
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
        define(
          shape,
          key,
          this.register({}, `${name}.${key}`, this.anyStub(`${name}.${key}`, holders)),
          false,
        );
      }
    }
    for (const key of declarations.fieldsOf(subject)) {
      const declaration = (): Declaration | undefined =>
        declarations.signatureOfMethod(subject.prototype, key, undefined);
      define(shape, key, this.stub(`${name}.${key}`, holders, undefined, { declaration }));
    }
  }

  private signatureOf(source: Fn): SpyTraits['declaration'] {
    return () => this.declarations.signatureOf(source, this.imported.originOf(source));
  }

  private stub(label: string, holders: object[], model?: Fn, traits?: SpyTraits): Fn {
    const stub = this.standIns.stub(label, model, traits);
    for (const holder of holders) this.clients.noteReached(holder, spyOf(stub)!);
    return stub;
  }

  private anyStub(name: string, holders: object[]): (key: Key, holder: object) => unknown {
    return (key, holder) => {
      // Jest takes a function with `calls.all` and `calls.count` for one of Jasmine's spies.
      const isJasmine = key === 'count' && name.endsWith('.calls') && isFn(holder) && holders.some(isFn);
      return isJasmine ? undefined : this.openStub(`${name}.${String(key)}`, [...holders, holder]);
    };
  }

  /** Makes a shape a double. With `supply`, it is asked for each name that the shape lacks. */
  private register(
    shape: Holder,
    name: string,
    supply: ((key: Key, holder: object) => unknown) | undefined,
  ): Holder {
    const addStub = (key: Key): void => {
      const value = key in shape ? undefined : supply!(key, made);
      if (value !== undefined) shape[key] = value;
    };
    const get = (_: Holder, key: Key, receiver: unknown): unknown => {
      if (!(key in shape) && !isProbe(shape, key)) addStub(key);
      return Reflect.get(shape, key, receiver);
    };
    const made: Holder = supply ? new Proxy(shape, { get }) : shape;
    doubles.set(made, {
      name: name === 'double' ? 'the double' : `the double of ${name}`,
      addStub: supply && addStub,
    });
    return made;
  }
}

function define(shape: Holder, key: Key, value: unknown, enumerable = true): void {
  Object.defineProperty(shape, key, { value, writable: true, configurable: true, enumerable });
}

function defineLazily(shape: Holder, key: Key, make: () => unknown): void {
  const settle = (value: unknown): unknown => (define(shape, key, value), value);
  Object.defineProperty(shape, key, {
    get: () => settle(make()),
    set: settle,
    configurable: true,
    enumerable: true,
  });
}
