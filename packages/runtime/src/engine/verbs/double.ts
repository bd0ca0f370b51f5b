import { printValue } from '../messages/print';
import { holdsMethods, methodNames, NESTING } from '../targets/methods';
import { doubles, realOf, standIns } from '../targets/stand-in-registry';
import { Target } from '../targets/target';
import {
  isClass,
  isData,
  isErrorClass,
  isFn,
  isHolder,
  nameOf,
  peek,
  UNSEEN,
  type Fn,
  type Holder,
  type Key,
} from '../values';
import type { World } from '../world';
import { readOptions } from './options';

/** Where `syringe/wiring` keeps a behaviour's names and arities. */
const BEHAVIOUR = Symbol.for('syringe.behaviour');

// What `await`, Jest's equality and printing, React and Node look for on any object. A stub under one of
// these names would make a double pass for a promise, a matcher or a DOM node.
const PROBED =
  /^(?:then|asymmetricMatch|\$\$typeof|@@.*|_isMockFunction|__esModule|toJSON|nodeType|nodeName|tagName|hasAttribute|inspect)$/;

/** An object, or function, whose calls are recorded and answered by intercepts alone. */
export function double(world: World, args: unknown[]): unknown {
  const options = readOptions(world, 'double', args[1], ['verify']);
  const source = realOf(args[0]);
  if (args.length === 0) return finish(world, new world.realm.Object() as Holder, 'double', true);
  if (!isHolder(source)) {
    throw world.misuse(
      `double() takes a class, a module, an object or a behaviour, but it got ${printValue(source)}.\n\n` +
        'For a double that takes any name, write double() or double<Interface>().',
    );
  }
  if (isFn(source) && !isClass(source)) {
    return world.slots.stub(nameOf(source) || 'stub', source, () =>
      world.modules.signatureOf(source, world.sightings.originOf(source)),
    );
  }
  const [shape, name] = ofBehaviour(world, source) ?? ofSource(world, source);
  return finish(world, shape, name, options.verify === false);
}

function ofBehaviour(world: World, source: Holder): [Holder, string] | undefined {
  const behaviour = peek(source, BEHAVIOUR);
  if (!isHolder(behaviour)) return undefined;
  const { name, arities } = behaviour as { name: string; arities: Record<string, number | 'any'> };
  const shape = new world.realm.Object() as Holder;
  for (const [key, arity] of Object.entries(arities)) {
    const stub = (shape[key] = world.slots.stub(`${name}.${key}`));
    if (arity !== 'any') standIns.get(stub)!.slot.arity = arity;
  }
  return [shape, name];
}

function ofSource(world: World, source: Holder, depth = NESTING + 1): [Holder, string] {
  const { modules, slots, realm } = world;
  const ofClass = isClass(source);
  const target = new Target(world, 'double', ofClass ? source.prototype : source, false);
  const { value: model, isModule } = target;
  const name = ofClass ? nameOf(source) : (target.origin?.label ?? target.label);
  const shape: Holder = Object.create(
    ofClass ? model : isModule ? realm.Object.prototype : Object.getPrototypeOf(model),
  );
  const define = (key: string, value: unknown, enumerable = true): void =>
    void Object.defineProperty(shape, key, { value, writable: true, configurable: true, enumerable });

  // Data is carried over, and an object with methods is doubled in turn. A getter is left out: it would run
  // the real code on an object that was never built.
  for (const key of target.keys().filter((each) => each !== 'constructor')) {
    const value = isModule ? target.read(key) : peek(model, key);
    const isCollaborator =
      !isFn(value) &&
      !isData(value) &&
      (methodNames(value as Holder).length > 0 || holdsMethods(value, NESTING));
    if (!isCollaborator) define(key, value === UNSEEN ? undefined : value, value !== UNSEEN);
    else {
      define(
        key,
        depth > 0 && value !== model
          ? finish(world, ...ofSource(world, value as Holder, depth - 1), false)
          : undefined,
      );
    }
  }

  const fields = ofClass ? modules.fieldsOf(source) : [];
  for (const key of [...target.names(), ...fields]) {
    const real = fields.includes(key) ? undefined : (realOf(target.read(key)) as Fn);
    if (isErrorClass(real)) continue;
    const describe = isModule
      ? () => modules.signatureOf(real!, target.originOf(key))
      : () => modules.signatureOfMethod(model, key, target.origin);
    define(key, slots.stub(`${name}.${key}`, real, describe));
  }
  return [shape, name];
}

function finish(world: World, shape: Holder, name: string, isOpen: boolean): Holder {
  const addStub = (key: Key): void => {
    if (!(key in shape)) shape[key] = world.slots.stub(`${name}.${String(key)}`);
  };
  const made = isOpen
    ? new Proxy(shape, {
        get(_, key, receiver) {
          if (typeof key === 'string' && !PROBED.test(key)) addStub(key);
          return Reflect.get(shape, key, receiver);
        },
      })
    : shape;
  doubles.set(made, {
    name: name === 'double' ? 'the double' : `the double of ${name}`,
    addStub: isOpen ? addStub : undefined,
  });
  return made;
}
