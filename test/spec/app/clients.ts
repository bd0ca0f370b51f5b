export const ran: string[] = [];
const real = (name: string): unknown => (ran.push(name), `real ${name}`);

export class Logger {
  info(_text: string) {
    return real('info');
  }
}
export const logger = new Logger();

class Cards {
  add() {
    return real('add');
  }
}

class Users {
  cards = new Cards();
  limit = 10;
  list() {
    return real('list');
  }
}

export class Sdk {
  static #made = 0;
  static get made() {
    return (real('made'), Sdk.#made);
  }

  users = new Users();
  log = logger;
  http = Object.assign(() => real('http'), { get: () => real('http.get') });
  options = { region: 'eu', tags: ['a'] };
  #theme = 'light';
  onEvent = () => real('onEvent');

  constructor() {
    this.close = this.close.bind(this);
  }

  get theme() {
    return (real('get theme'), this.#theme);
  }
  set theme(value: string) {
    real('set theme');
    this.#theme = value;
  }
  /** A new object at each read. */
  get orders() {
    return new Users();
  }
  close() {
    return real('close');
  }
  *[Symbol.iterator]() {
    yield real('row');
  }
}

export const sdk = new Sdk();

/** Like Prisma's: it lists no values, and never supplies a name again once that has been defined on it. */
function supplying<T extends object>(values: T): T {
  const defined = new Set();
  return new Proxy({} as T, {
    get: (own, key) => (defined.has(key) ? own : values)[key as keyof T],
    has: (_, key) => key in values,
    ownKeys: () => Reflect.ownKeys(values),
    getOwnPropertyDescriptor: (_, key) =>
      key in values ? { enumerable: true, configurable: true, writable: true } : undefined,
    defineProperty: (own, key, descriptor) => (
      defined.add(key),
      Reflect.defineProperty(own, key, descriptor)
    ),
  });
}

export const orm = supplying({ user: supplying({ findMany: () => real('findMany') }) });

/** Like an RPC client's: a function under any name, and no list of them. */
export const rpc = new Proxy({} as Record<string, () => unknown>, {
  get: (_, key) => (typeof key === 'string' && key !== 'then' ? () => real(key) : undefined),
});

export const CONFIG = { url: 'real' };
export const PORTS = [1];
