import type { Declarations } from '../modules/declarations';
import type { ImportedValues } from '../modules/imported-values';
import type { StandIns } from '../reach/stand-ins';
import { Refusal } from '../scopes/refusal';
import type { Target } from '../targets/target';
import type { Targets } from '../targets/targets';
import { isFn, isHolder, type Fn, type Holder, type Key } from '../values/basics';
import { doubles, realOf } from '../values/identity';
import { isClass, isData, isErrorClass } from '../values/kinds';
import { holdsMethods, methodNames, NESTING } from '../values/methods';
import { printValue } from '../values/print';
import { nameOf, peek, UNSEEN } from '../values/read';
import type { Realm } from '../values/realm';
import { readOptions } from './options';

/** Where `syringe/wiring` keeps a behaviour's names and arities. */
const BEHAVIOUR = Symbol.for('syringe.behaviour');

// What `await`, Jest's equality and printing, React and Node look for on any object. A stub under one of
// these names would make a double pass for a promise, a matcher or a DOM node.
const PROBED =
  /^(?:then|asymmetricMatch|\$\$typeof|@@.*|_isMockFunction|__esModule|toJSON|nodeType|nodeName|tagName|hasAttribute|inspect)$/;

/** Makes objects, and functions, whose calls are recorded and answered by intercepts alone. */
export class Doubles {
  constructor(
    private readonly realm: Realm,
    private readonly imported: ImportedValues,
    private readonly declarations: Declarations,
    private readonly standIns: StandIns,
    private readonly targets: Targets,
  ) {}

  /** The verb. */
  double(...args: unknown[]): unknown {
    const isOpen = readOptions('double', args[1], ['verify']).verify === false;
    const source = realOf(args[0]);
    if (args.length === 0) return this.finish(new this.realm.Object() as Holder, 'double', true);
    if (!isHolder(source)) {
      throw new Refusal(
        `double() takes a class, a module, an object or a behaviour, but it got ${printValue(source)}.\n\n` +
          'For a double that takes any name, write double() or double<Interface>().',
      );
    }
    if (isFn(source) && !isClass(source)) return this.ofFunction(source);
    return this.ofBehaviour(source, isOpen) ?? this.ofSource(source, isOpen, NESTING + 1);
  }

  private ofFunction(source: Fn): Fn {
    return this.standIns.stub(nameOf(source) || 'stub', source, () =>
      this.declarations.signatureOf(source, this.imported.originOf(source)),
    );
  }

  private ofBehaviour(source: Holder, isOpen: boolean): Holder | undefined {
    const behaviour = peek(source, BEHAVIOUR);
    if (!isHolder(behaviour)) return undefined;
    const { name, arities } = behaviour as { name: string; arities: Record<string, number | 'any'> };
    const shape = new this.realm.Object() as Holder;
    for (const [key, arity] of Object.entries(arities)) {
      shape[key] = this.standIns.stub(`${name}.${key}`, undefined, () =>
        arity === 'any' ? undefined : { arity },
      );
    }
    return this.finish(shape, name, isOpen);
  }

  private ofSource(source: Holder, isOpen: boolean, depth: number): Holder {
    const ofClass = isClass(source);
    const model = this.targets.inner(ofClass ? (source.prototype as Holder) : source);
    const name = ofClass ? nameOf(source) : (model.origin?.label ?? model.label);
    const base = model.isModule ? this.realm.Object.prototype : Object.getPrototypeOf(model.value);
    const shape: Holder = Object.create(ofClass ? model.value : base);
    this.copyData(shape, model, depth);
    this.addStubs(shape, model, name, ofClass ? this.declarations.fieldsOf(source) : []);
    return this.finish(shape, name, isOpen);
  }

  /** Data is carried over, and an object with methods is doubled in turn. */
  private copyData(shape: Holder, model: Target, depth: number): void {
    for (const key of model.keys().filter((each) => each !== 'constructor')) {
      const value = model.isModule ? model.read(key) : peek(model.value, key);
      // A getter is left out: it would run the real code on an object that was never built.
      if (value === UNSEEN) define(shape, key, undefined, false);
      else if (!isCollaborator(value)) define(shape, key, value);
      else {
        define(
          shape,
          key,
          depth > 0 && value !== model.value ? this.ofSource(value, false, depth - 1) : undefined,
        );
      }
    }
  }

  private addStubs(shape: Holder, model: Target, name: string, fields: string[]): void {
    const { declarations } = this;
    for (const key of [...model.names(), ...fields]) {
      const real = fields.includes(key) ? undefined : (realOf(model.read(key)) as Fn);
      if (isErrorClass(real)) continue;
      const declaration = model.isModule
        ? () => declarations.signatureOf(real!, model.originOf(key))
        : () => declarations.signatureOfMethod(model.value, key, model.origin);
      define(shape, key, this.standIns.stub(`${name}.${key}`, real, declaration));
    }
  }

  private finish(shape: Holder, name: string, isOpen: boolean): Holder {
    const addStub = (key: Key): void => {
      if (!(key in shape)) shape[key] = this.standIns.stub(`${name}.${String(key)}`);
    };
    const get = (_: Holder, key: Key, receiver: unknown): unknown => {
      if (typeof key === 'string' && !PROBED.test(key)) addStub(key);
      return Reflect.get(shape, key, receiver);
    };
    const made = isOpen ? new Proxy(shape, { get }) : shape;
    doubles.set(made, {
      name: name === 'double' ? 'the double' : `the double of ${name}`,
      addStub: isOpen ? addStub : undefined,
    });
    return made;
  }
}

function isCollaborator(value: unknown): value is Holder {
  if (isFn(value) || isData(value)) return false;
  return methodNames(value as Holder).length > 0 || holdsMethods(value, NESTING);
}

function define(shape: Holder, key: string, value: unknown, enumerable = true): void {
  Object.defineProperty(shape, key, { value, writable: true, configurable: true, enumerable });
}
