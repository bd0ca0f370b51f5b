import { types } from 'node:util';
import type { VitestApi } from '../vitest-types';
import type { Baseline } from './baseline';
import { propertiesOf, valuesOf } from './stores';

/** Vitest's own, which change from file to file. */
const OF_VITEST = /^__vitest/i;
/** The objects that run a DOM. Without one, Node's own storage, which warns when it is read. */
const NOT_READ = 'document' in globalThis ? /^(?:jsdom|happyDOM)$/ : /^(?:local|session)Storage$/;
/** The built-ins that are watched from the start, since `require()` reaches them unseen. Others are on import. */
const BUILT_INS =
  'child_process crypto dns fs fs/promises http https module net os path readline timers util';

/** Watches the global object, what it holds, and their prototypes. */
export class Globals {
  private readonly watched = new WeakSet<object>();

  constructor(
    private readonly baseline: Baseline,
    private readonly vitest: VitestApi,
  ) {}

  /** Takes them as they are now. */
  start(): void {
    this.keepConfigurable();
    const names = Object.getOwnPropertyNames(globalThis).filter((name) => !OF_VITEST.test(name));
    // Some of Node's globals turn into plain properties as they are first read.
    const values = new Map(names.filter((name) => !NOT_READ.test(name)).flatMap(read));
    const accessors = [...values.keys()]
      .map((name): [string, PropertyDescriptor] => [name, Object.getOwnPropertyDescriptor(globalThis, name)!])
      .filter(
        ([name, { get, set }]) => get && set && Object.is(Reflect.get(globalThis, name), values.get(name)),
      );

    this.watched.add(globalThis);
    this.baseline.add(propertiesOf(globalThis, (key) => typeof key === 'symbol' || !OF_VITEST.test(key)));
    this.baseline.add(valuesOf(globalThis, new Map(accessors)));
    const api = new Set<unknown>(Object.values(this.vitest));
    const inner = Object.getOwnPropertyNames(Intl).map((name) => Reflect.get(Intl, name));
    const { argv, execArgv, hrtime, stdin, stdout, stderr, versions } = process;
    const ofNode = [argv, execArgv, hrtime, stdin, stdout, stderr, versions, globalThis.crypto?.subtle];
    const builtIns = BUILT_INS.split(' ').map((name) => require(`node:${name}`));
    for (const value of [...values.values(), ...inner, ...ofNode, ...builtIns]) {
      if (!api.has(value)) this.watch(value);
    }
  }

  /** Watches one more object, with its prototypes. */
  watch(value: unknown): void {
    if (Object(value) !== value || types.isProxy(value) || this.watched.has(value as object)) return;
    const holder = value as object;
    this.watched.add(holder);
    const internals = new Set(Reflect.ownKeys(holder).filter((key) => isInternal(holder, key)));
    this.baseline.add(propertiesOf(holder, internals.size > 0 ? (key) => !internals.has(key) : undefined));
    this.watch(typeof holder === 'function' ? holder.prototype : Object.getPrototypeOf(holder));
  }

  /**
   * `Object.defineProperty(window, 'matchMedia', { value })` is in many a setup file, and would be for ever. So what is
   * defined on a watched object stays configurable.
   */
  private keepConfigurable(): void {
    const { watched } = this;
    const { defineProperty, defineProperties } = Object;
    const opened = (holder: object, key: PropertyKey, given: PropertyDescriptor): PropertyDescriptor =>
      Object(given) !== given || Reflect.getOwnPropertyDescriptor(holder, key)?.configurable === false
        ? given
        : Object.create(given, { configurable: { value: true } });
    Object.assign(Object, {
      defineProperty: (holder: object, key: PropertyKey, given: PropertyDescriptor) =>
        defineProperty(holder, key, watched.has(holder) ? opened(holder, key, given) : given),
      defineProperties(holder: object, given: PropertyDescriptorMap) {
        if (!watched.has(holder)) return defineProperties(holder, given);
        const all: PropertyDescriptorMap = { ...given };
        for (const key of Reflect.ownKeys(all)) all[key] = opened(holder, key, all[key]);
        return defineProperties(holder, all);
      },
    });
  }
}

function read(name: string): [string, unknown][] {
  try {
    return [[name, Reflect.get(globalThis, name)]];
  } catch {
    return [];
  }
}

/** An object's own bookkeeping must stay true to what has happened. */
function isInternal(holder: object, key: string | symbol): boolean {
  const { value } = Reflect.getOwnPropertyDescriptor(holder, key) ?? {};
  return (typeof key === 'symbol' || key.startsWith('_')) && typeof value !== 'function';
}
