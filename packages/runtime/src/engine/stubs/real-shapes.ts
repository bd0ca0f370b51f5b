import { bare, carried, once, unknown, type Declaration, type Shape } from '@syringe/babel-plugin/shape';
import type { Declarations } from '../modules/declarations';
import { objectLabel } from '../modules/labels';
import { isHandWritten, moduleOf, type FoundModule, type ModuleNeeds } from '../modules/module-forms';
import type { Ownership } from '../scopes/ownership';
import { spyOf } from '../stand-ins/stand-ins';
import { isFn, isHolder, isProxy, type Fn, type Holder, type Key } from '../values/basics';
import { builtFields } from '../values/function-text';
import { realOf, stubs } from '../values/identity';
import { isClass, isPrototype } from '../values/kinds';
import { isClient, isMethod, membersOf, protocolsOf } from '../values/methods';
import { obtain } from '../values/obtain';
import { isOfAnyFunction } from '../values/probes';
import { exportNames, nameOf, peek, read, UNSEEN } from '../values/read';
import type { Realm } from '../values/realm';

/** Where `syringe/wiring` keeps a behaviour's names and arities. */
const BEHAVIOUR = Symbol.for('syringe.behaviour');

/** What it takes to tell the shape of a real value. */
export interface ShapeNeeds extends ModuleNeeds {
  realm: Realm;
  ownership: Ownership;
  declarations: Declarations;
}

/** Tells the shapes of real values. Data is carried over, and whatever has code in it has a shape in turn. */
export class RealShapes {
  private readonly objects = new Map<object, Shape>();

  constructor(
    private readonly needs: ShapeNeeds,
    /** Set for built-ins, whose stubs take their place for all: with their names, getters and what `promisify` reads. */
    private readonly isExact = false,
  ) {}

  /** The shape of a behaviour, an instance of a class, a module, an object or a function, and what to call it. */
  of(source: Holder): [shape: Shape, label: string] {
    const { declarations, imported, origins } = this.needs;
    if (isFn(source) && (this.isExact || !isClass(source))) {
      const declaration = (): Declaration | undefined =>
        declarations.signatureOf(source, imported.originOf(source));
      return [this.ofFunction(source, declaration), labelOfStub(source) ?? (nameOf(source) || 'stub')];
    }
    const behaviour = peek(source, BEHAVIOUR) as Behaviour | undefined;
    if (isHolder(behaviour)) return [shapeOfBehaviour(behaviour), behaviour.name];
    if (isFn(source)) return [this.ofInstance(source), labelOfStub(source) ?? nameOf(source)];
    const module = moduleOf(this.needs, source, false);
    const origin = module ? origins.locate(module.file, []) : imported.originOf(source);
    return [this.ofObject(source), origin?.label ?? (module ? 'the module' : objectLabel(source, imported))];
  }

  private ofObject(source: Holder): Shape {
    return obtain(this.objects, source, () => {
      const module = moduleOf(this.needs, source, false);
      const value = module ? this.needs.realm.Object.prototype : Object.getPrototypeOf(source);
      const supplied = (key: Key): Shape | undefined => {
        const member = this.read(source, key);
        return member === undefined ? undefined : this.ofMember(source, key, member);
      };
      return bare('object', {
        real: { value },
        members: this.membersOf(module?.exports ?? source, module),
        other: isProxy(source) ? supplied : undefined,
      });
    });
  }

  /** The constructor never runs, so what it would have made is known only by name. */
  private ofInstance(subject: Fn & Holder): Shape {
    const { declarations } = this.needs;
    const prototype = subject.prototype as Holder;
    const members = this.membersOf(prototype);
    for (const key of builtFields(subject)) {
      if (!members.has(key)) members.set(key, () => bare('object', { other: unknown, isHidden: true }));
    }
    for (const key of declarations.fieldsOf(subject)) {
      const declaration = (): Declaration | undefined =>
        declarations.signatureOfMethod(prototype, key, undefined);
      members.set(key, () => bare('function', { declaration }));
    }
    return bare('object', { real: { value: prototype }, members, other: stubs.get(prototype)?.shape.other });
  }

  private ofFunction(source: Fn & Holder, declaration: Shape['declaration']): Shape {
    const stub = stubs.get(source);
    if (stub) return { ...stub.shape, isHidden: false };
    // A callable proxy makes up its members, as a tRPC client does.
    if (isProxy(source)) return unknown();
    const shape = bare(isClass(source) ? 'class' : 'function', {
      real: { value: source },
      length: source.length,
      declaration,
      members: source._isMockFunction
        ? new Map()
        : this.membersOf(source, moduleOf(this.needs, source, false)),
      prototype: isClass(source) ? once(() => this.ofInstance(source)) : undefined,
    });
    if (!this.isExact) return shape;
    for (const key of Object.getOwnPropertySymbols(source)) {
      shape.members.set(key, () => carried(source[key]));
    }
    return { ...shape, name: source.name };
  }

  private membersOf(holder: Holder, module?: FoundModule): Shape['members'] {
    const found = new Map<Key, unknown>(!module || isHandWritten(holder) ? membersOf(holder) : []);
    const toRead = new Set<Key>([...(module ? exportNames(holder) : []), ...protocolsOf(holder)]);
    // A stub's getters are our own, and a built-in's are harmless. Any other would run the user's code.
    const mayRead = stubs.has(holder) || (this.isExact && !isPrototype(holder));
    if (mayRead) for (const key of found.keys()) toRead.add(key);
    const members: Shape['members'] = new Map();
    for (const key of new Set([...found.keys(), ...toRead])) {
      if (isFn(holder) && (isOfAnyFunction(key) || typeof key === 'symbol')) {
        continue;
      }
      const value = (): unknown => (toRead.has(key) ? this.read(holder, key) : found.get(key));
      members.set(
        key,
        once(() => this.ofMember(holder, key, value(), module)),
      );
    }
    return members;
  }

  private ofMember(holder: Holder, key: Key, member: unknown, module?: FoundModule): Shape {
    const { declarations, origins, imported } = this.needs;
    if (member === UNSEEN) return carried(undefined, true);
    const real = realOf(member);
    if (isClient(real)) return this.ofObject(real);
    if (!isMethod(real)) return carried(member);
    return this.ofFunction(real, () =>
      module
        ? declarations.signatureOf(real, origins.locate(module.file, [String(key)]))
        : declarations.signatureOfMethod(holder, key, imported.originOf(holder)),
    );
  }

  private read(holder: Holder, key: Key): unknown {
    return this.needs.ownership.unmocked(() => read(holder, key));
  }
}

interface Behaviour {
  name: string;
  arities: Record<string, number | 'any'>;
}

function shapeOfBehaviour({ arities }: Behaviour): Shape {
  const members: Shape['members'] = new Map();
  for (const [key, arity] of Object.entries(arities)) {
    members.set(key, () =>
      bare('function', { declaration: () => (arity === 'any' ? undefined : { arity }) }),
    );
  }
  return bare('object', { members });
}

function labelOfStub(value: Holder): string | undefined {
  return stubs.has(value) ? spyOf(value)?.label : undefined;
}
