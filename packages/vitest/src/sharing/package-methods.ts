import { types } from 'node:util';
import type { VitestApi } from '../vitest-types';

type Holder = Record<string, unknown>;

/**
 * Takes back a mock that a file has assigned to a package, as in `axios.get = vi.fn()`. Any other change stays: it may
 * be a plugin, which the package will not install twice.
 */
export class PackageMethods {
  private readonly methods = new Map<Holder, [name: string, method: unknown][]>();

  constructor(private readonly vi: VitestApi['vi']) {}

  /** Notes the methods of a package's exports, and of the classes among them. */
  add(exports: unknown): void {
    const isHolder = (value: unknown): value is Holder => Object(value) === value && !types.isProxy(value);
    const whole = types.isProxy(exports) ? (exports as Holder).default : exports;
    const values = [whole, ...(isHolder(whole) ? dataOf(whole).map(([, value]) => value) : [])].filter(
      isHolder,
    );
    const prototypes = values.map((value) => typeof value === 'function' && (value as Holder).prototype);
    for (const holder of [...values, ...prototypes.filter(isHolder)]) {
      const methods = dataOf(holder).filter(([, value]) => typeof value === 'function');
      if (methods.length > 0 && !this.methods.has(holder)) this.methods.set(holder, methods);
    }
  }

  /** Puts them back. */
  restore(): void {
    for (const [holder, methods] of this.methods) {
      for (const [name, method] of methods) {
        if (holder[name] !== method && this.vi.isMockFunction(holder[name])) holder[name] = method;
      }
    }
  }
}

function dataOf(holder: Holder): [string, unknown][] {
  return Object.getOwnPropertyNames(holder).map((name) => [
    name,
    Object.getOwnPropertyDescriptor(holder, name)?.value,
  ]);
}
