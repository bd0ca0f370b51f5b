import type { AnyFunction } from './arity';
import { demandShape, shapeOf, type Behaviour, type FunctionName } from './behaviour';
import { demandKnown, fail, type Entry } from './errors';

declare const implemented: unique symbol;

/** An ordinary object with the functions of a behaviour, which pass each call to an implementation. */
export type Adapter<T> = Pick<T, FunctionName<T>> & {
  /** For the compiler only: it tells `configure` what to demand. */
  readonly [implemented]: T;
};

/** What an adapter's `log` is told. */
export interface AdapterChange<T> {
  /** The behaviour's name. */
  name: string;
  /** The implementation until now, if there was one. */
  previous: T | undefined;
  /** The implementation from now on. There is none when `select` finds none and there is no default. */
  current: T | undefined;
}

/** The options of `adapter`. */
export type AdapterOptions<T> = {
  /** The implementation until another is configured, or whenever `select` gives none. */
  default?: T;
  /** `false` skips the check against the behaviour. A missing function then counts as unconfigured. */
  validate?: boolean;
  /** Gives the result of a call made with no implementation. By default such a call throws. */
  whenUnconfigured?: (name: FunctionName<T>, args: unknown[]) => unknown;
  /** Told of each change of implementation, after it is made. */
  log?: (change: AdapterChange<T>) => void;
} & (
  | {
      /** `'switchable'`, the default, can be configured at any time, and `'fixed'` once, besides its `default`. */
      mode?: 'switchable' | 'fixed';
      select?: undefined;
    }
  | {
      /** Asks `select` on each call, and refuses `configure`. */
      mode: 'lookup';
      /** Picks the implementation for one call. */
      select: () => T | null | undefined;
    }
);

type Functions = Record<string, AnyFunction>;

/** Reads one function of an implementation, which may throw, and returns the step that puts it to use. */
type Binder = (implementation: Functions | undefined) => () => void;

interface Control {
  configure(implementation: Functions): void;
  current(): Functions | undefined;
}

/** Where an adapter's function shows its arity to the verbs, since it declares no parameters. */
const ARITY = Symbol.for('syringe.arity');

/** Kept beside the adapters, so that they hold nothing but their functions. */
const controls = new WeakMap<object, Control>();

/**
 * Makes an object with the behaviour's functions, whose implementation is chosen elsewhere.
 *
 * @example
 * const mailer = adapter(Mailer, { default: smtp });
 */
export function adapter<T>(behaviour: Behaviour<T>, options?: AdapterOptions<NoInfer<T>>): Adapter<T>;
export function adapter(behaviour: unknown, options: AdapterOptions<Functions> = {}): object {
  const shape = shapeOf(behaviour) ?? fail(adapter, 'Call adapter(behaviour, options).');
  const { default: initial, mode = 'switchable', validate = true, select, whenUnconfigured, log } = options;
  const { name } = shape;
  const label = `The ${name} adapter`;

  const callbacks = { select, whenUnconfigured, log };
  demandKnown(adapter, `${label} has no option`, options, { default: initial, mode, validate, ...callbacks });
  demandKnown(adapter, `${label} has no mode`, { [mode]: 0 }, { switchable: 0, fixed: 0, lookup: 0 });
  if ((mode === 'lookup') !== !!select) {
    fail(adapter, `${label} needs both mode 'lookup' and select, or neither.`);
  }
  for (const [key, value] of Object.entries(callbacks)) {
    if (value !== undefined && typeof value !== 'function') {
      fail(adapter, `${label} needs a function for ${key}.`);
    }
  }

  const self: Functions = {};
  const checked = new WeakSet<object>();
  let current = initial;
  let sealed = false;

  function admit(entry: Entry, implementation: Functions): void {
    // With `validate: false` it must still be an object.
    demandShape(entry, validate ? shape : { name, arities: {} }, implementation);
    for (let link: Functions | undefined = implementation; link; link = controls.get(link)?.current()) {
      if (link === self) fail(entry, `${label} would call itself. Pass another implementation.`);
    }
    checked.add(implementation);
  }

  function change(next: Functions | undefined): void {
    const previous = current;
    current = next;
    if (previous !== current) log?.({ name, previous, current });
  }

  const binders = Object.keys(shape.arities).map((key): Binder => {
    // The function that callers see stays the same, as V8 stops inlining at a call site that has seen two.
    // What changes is the prototype of `cell`, which V8 takes for a constant and recompiles for.
    const cell = {} as { run: AnyFunction };
    const forward: AnyFunction = select
      ? (...args) => {
          const selected = select() ?? initial;
          if (selected !== current) {
            if (selected !== undefined && !checked.has(selected)) admit(forward, selected);
            change(selected);
          }
          return Reflect.apply(selected?.[key] ?? unconfigured, selected, args);
        }
      : (...args) => cell.run(...args);
    Object.defineProperty(forward, ARITY, { value: shape.arities[key] });
    const remedy = select ? 'Return one from select' : 'Pass one to configure';
    const unconfigured: AnyFunction = (...args) =>
      whenUnconfigured
        ? whenUnconfigured(key, args)
        : fail(forward, `${label} has no implementation of ${key}. ${remedy}().`);

    // Never written again: that keeps it a constant to V8, and leaves alone an accessor that a test puts here.
    self[key] = forward;

    return (implementation) => {
      const run = Function.prototype.bind.call(implementation?.[key] ?? unconfigured, implementation);
      return () => Object.setPrototypeOf(cell, { run });
    };
  });

  function bind(implementation: Functions | undefined): void {
    for (const commit of binders.map((binder) => binder(implementation))) commit();
  }

  if (initial !== undefined) admit(adapter, initial);
  bind(initial);

  controls.set(self, {
    current: () => current,
    configure(implementation) {
      if (select) fail(configure, `${label} is in lookup mode. Use select(), not configure().`);
      if (sealed) fail(configure, `${label} is fixed and already configured. Use mode 'switchable'.`);
      admit(configure, implementation);
      bind(implementation);
      sealed = mode === 'fixed';
      change(implementation);
    },
  });
  return self;
}

/**
 * Points an adapter at an implementation, for the whole process. If it is refused, the previous one stays.
 *
 * @example
 * configure(mailer, ses);
 */
export function configure<T>(adapter: { readonly [implemented]: T }, implementation: NoInfer<T>): void {
  const control = controls.get(adapter) ?? fail(configure, 'Call configure(adapter, implementation).');
  control.configure(implementation as Functions);
}
