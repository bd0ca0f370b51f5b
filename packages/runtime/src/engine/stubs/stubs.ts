import { bare, otherOf, unknown, type Shape } from '@syringe/babel-plugin/shape';
import type { ActiveMocks } from '../calls/active-mocks';
import { Spy, type SpyTraits } from '../calls/spy';
import type { ClientViews } from '../properties/client-views';
import type { Properties } from '../properties/properties';
import type { Ownership } from '../scopes/ownership';
import type { ScopeLocal } from '../scopes/scope-local';
import { spyOf, type StandIns } from '../stand-ins/stand-ins';
import { isFn, type Fn, type Holder, type Key } from '../values/basics';
import { stubs, type Reader, type StubFacts } from '../values/identity';
import { isPrototype } from '../values/kinds';
import { obtain } from '../values/obtain';
import { isProbe } from '../values/probes';
import { peek } from '../values/read';
import type { Realm } from '../values/realm';
import { defineLazily, defineMember } from './members';

/** What it takes to make a stub. */
export interface StubNeeds {
  realm: Realm;
  ownership: Ownership;
  active: ActiveMocks;
  standIns: StandIns;
  properties: Properties;
  clients: ClientViews;
  /** The stubs that each scope has read from an open double, under names that the double made up. */
  madeUpReads: ScopeLocal<Set<Spy>>;
}

/** What the stubs of one double, or of the modules that never load, are all made with. */
export interface StubOptions {
  /** The stub of each shape, so that one thing under two names is one stub, and a cycle is a cycle. */
  made: Map<Shape, unknown>;
  /** The stubs that hold the one being made, outermost first. */
  holders: object[];
  /** Set where real data is not at hand. It throws the error for a stub that is used as data. */
  refuse?(label: string): never;
}

/** Where a stub is in the one that holds it. */
type Member = Pick<SpyTraits, 'key' | 'method'>;

/** React takes any function with this on its prototype for a class. */
const MARKS_COMPONENT = /^is(?:Pure)?ReactComponent$/;

/** What a package looks at to tell an `async` function: its `constructor` and its tag. */
const AS_ASYNC = Object.getOwnPropertyDescriptors(Object.getPrototypeOf(async () => {}));

const methodShapes = new WeakMap<() => Shape, Shape>();

/** The stub that has a shape. Data that is at hand stands for itself. */
export function stubFor(
  needs: StubNeeds,
  shape: Shape,
  label: string,
  options: StubOptions = { made: new Map(), holders: [] },
  traits?: Member,
): unknown {
  if (options.made.has(shape)) return options.made.get(shape);
  switch (shape.kind) {
    case 'data':
      return shape.real ? shape.real.value : objectStub(needs, shape, label, options);
    case 'object':
      return objectStub(needs, shape, label, options);
    case 'error class':
      return errorClass(needs, shape, label, options);
    default:
      return functionStub(needs, shape, label, options, traits);
  }
}

function functionStub(
  needs: StubNeeds,
  shape: Shape,
  label: string,
  options: StubOptions,
  traits?: Member,
): Fn {
  const { kind, name = label, length = 0, declaration, real } = shape;
  // A function takes its key for its name. To define either property would make it a slow object.
  const body = { [name]: function () {} }[name] as Fn & Holder;
  if (length > 0) Object.defineProperty(body, 'length', { value: length });
  const ofFunctions = Object.getPrototypeOf(needs.realm.Object);
  Object.setPrototypeOf(
    body,
    !real && declaration?.()?.async ? Object.create(ofFunctions, AS_ASYNC) : ofFunctions,
  );
  const mayBeComponent = kind === 'function' && /^[A-Z]/.test(shape.name ?? '');
  const spy = new Spy(label, (real?.value as Fn) ?? body, {
    key: traits?.key,
    method: traits?.method,
    declaration,
    mayBeComponent,
    isStub: true,
  });
  if (!real && declaration?.()?.isComponent) spy.markAsComponent();
  const stub = needs.standIns.ofStub(spy, body) as Fn & Holder;
  for (const holder of options.holders) needs.clients.noteReached(holder, spy);
  const inner = fill(needs, stub, body, shape, label, options);

  const mayBeClass = kind === 'unknown' && options.refuse;
  const prototype = shape.prototype?.() ?? (mayBeClass ? bare('object', { other: unknown }) : undefined);
  if (prototype) body.prototype = prototypeStub(needs, prototype, `${label}.prototype`, inner, stub);
  return stub;
}

function objectStub(needs: StubNeeds, shape: Shape, label: string, options: StubOptions): Holder {
  const body: Holder = Object.create(inheritedBy(needs, shape, label, options));
  const isOpen = shape.other && !shape.base?.prototype!().other;
  const stub: Holder = isOpen ? growing(body, () => stub, body) : body;
  fill(needs, stub, body, shape, label, options);
  return stub;
}

/** An open prototype has its proxy above it, so that it can still be read without running a trap. */
function prototypeStub(
  needs: StubNeeds,
  shape: Shape,
  label: string,
  options: StubOptions,
  constructor: Fn,
): Holder {
  const inherited = inheritedBy(needs, shape, label.replace(/\.prototype$/, ''), options);
  const stub: Holder = Object.create(inherited, { constructor: { value: constructor, writable: true } });
  if (shape.other && !shape.base?.prototype!().other) {
    Object.setPrototypeOf(
      stub,
      growing(Object.create(inherited), () => stub, stub),
    );
  }
  fill(needs, stub, stub, shape, label, options);
  return stub;
}

/** A proxy that gives a stub the chance to grow at each read. */
function growing(target: Holder, stubOf: () => Holder, body: Holder): Holder {
  return new Proxy(target, {
    get(_, key, receiver) {
      if (Object.hasOwn(body, key) || !isProbe(target, key)) stubs.get(stubOf())!.grow(key, 'anyone');
      return Reflect.get(Object.hasOwn(body, key) ? body : target, key, receiver);
    },
  });
}

function inheritedBy(
  needs: StubNeeds,
  { base, real }: Shape,
  label: string,
  options: StubOptions,
): object | null {
  if (base) return (stubFor(needs, base, beside(label, base), options) as Fn).prototype;
  return real ? (real.value as object | null) : needs.realm.Object.prototype;
}

/** Code throws and catches these, so it is a real class of errors, with nothing of its own. */
function errorClass(needs: StubNeeds, shape: Shape, label: string, options: StubOptions): unknown {
  const { base, name = label } = shape;
  const parent = base
    ? (stubFor(needs, base, beside(label, base), options) as ErrorConstructor)
    : needs.realm.Error;
  const made = Object.defineProperty(class extends parent {}, 'name', { value: name });
  options.made.set(shape, made);
  return made;
}

function beside(label: string, { name = 'class' }: Shape): string {
  return label.replace(/[^.]*$/, () => name);
}

/** Registers a stub, and puts the stubs of its members in its body. Gives the options for what is inside it. */
function fill(
  needs: StubNeeds,
  stub: Holder,
  body: Holder,
  shape: Shape,
  label: string,
  options: StubOptions,
): StubOptions {
  const inner = { ...options, holders: [...options.holders, stub] };
  const madeUp = new Map<Key, Spy | undefined>();

  function make(key: Key, member: Shape): unknown {
    // A call of an instance's method is also a call of its class's.
    const method = shape.base && !isPrototype(body) ? needs.properties.methodOf(stub, key) : undefined;
    return stubFor(
      needs,
      member,
      key === 'default' && facts.file ? label : `${label}.${String(key)}`,
      inner,
      { key, method },
    );
  }

  function grow(key: Key, reader: Reader): void {
    const member = key in body || MARKS_COMPONENT.test(String(key)) ? undefined : otherFor(key, reader);
    if (member) {
      const value = make(key, member);
      defineMember(body, key, value, !isPrototype(body));
      if (member.kind === 'unknown' && !options.refuse) madeUp.set(key, spyOf(value));
    }
    const spy = reader === 'anyone' && !needs.ownership.suspended && madeUp.get(key);
    // An override or an assignment may have put real data there.
    if (!spy || spyOf(peek(body, key)) !== spy) return;
    const { owner, log } = needs.active.of(needs.ownership.owner(), spy);
    // Once it has been called, it is known not to be data.
    if (log) madeUp.delete(key);
    else needs.madeUpReads.of(owner).add(spy);
  }

  function otherFor(key: Key, reader: Reader): Shape | undefined {
    // Jest takes a function with `calls.all` and `calls.count` for one of Jasmine's spies.
    if (key === 'count' && label.endsWith('.calls') && options.holders.some(isFn)) return undefined;
    // A package tells one kind of function from another by its properties, as Express does with `handle`.
    if (shape.kind === 'function' && reader === 'anyone') return undefined;
    return otherOf(shape, key) ?? (reader === 'site' && isFn(body) && options.refuse ? unknown() : undefined);
  }

  const facts: StubFacts = {
    name: nameFor(body, label, options),
    shape,
    grow,
    isUnloaded: Boolean(options.refuse),
  };
  stubs.set(stub, facts);
  if (shape.kind !== 'data') options.made.set(shape, stub);
  if (options.refuse && (shape.kind === 'data' || shape.kind === 'unknown')) {
    const refuse = (facts.refuseAsData = (): never => options.refuse!(label));
    for (const key of [Symbol.toPrimitive, Symbol.iterator]) defineMember(body, key, refuse, false);
  }
  const isModule = options.holders.length === 0 || shape.members.has('__esModule');
  for (const [key, given] of shape.members) {
    const describe = isModule || isAlsoExported(options, shape, key) ? given : () => asMethod(given);
    // To describe an export may mean to read another file.
    const member = options.refuse && options.holders.length === 0 ? undefined : describe();
    const isListed = typeof key === 'string' && !member?.isHidden && !isPrototype(body);
    // A client may lead to thousands of methods, and a class back to itself.
    const isSmall =
      member && (member.kind === 'function' ? !isFn(body) : member.kind === 'data' && member.real);
    if (isSmall) defineMember(body, key, make(key, member), isListed);
    else defineLazily(body, key, () => make(key, member ?? describe()), isListed);
  }
  return inner;
}

/** Whether a member is the `send` of `export default { send }`, beside an export of that name. */
function isAlsoExported({ holders, refuse }: StubOptions, holder: Shape, key: Key): boolean {
  const exports = refuse && holders.length === 1 ? stubs.get(holders[0])!.shape.members : undefined;
  return (
    exports?.has(key) === true &&
    exports.get('default')?.() === holder &&
    exports.get(key)!() === holder.members.get(key)!()
  );
}

/** One function under two names is one export. But in `const api = { send }` it is a method, with calls of its own. */
function asMethod(describe: () => Shape): Shape {
  const member = describe();
  return member.kind === 'function' ? obtain(methodShapes, describe, () => ({ ...member })) : member;
}

function nameFor(body: Holder, label: string, { refuse }: StubOptions): string {
  if (isFn(body) || refuse) return `the stub ${label}`;
  return label === 'double' ? 'the double' : `the double of ${label}`;
}
