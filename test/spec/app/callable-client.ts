const real = () => 'real';

class Resource {
  list() {
    return 'real';
  }
}

export const api = Object.assign(() => 'real', { get: real, post: real, users: new Resource() });
export const sql = { query: Object.assign(() => 'real', { raw: real }) };

export class Registry {
  static shared = new Resource();
  static get region() {
    return 'real';
  }
}

/** Any path on it can be called, as with a tRPC client. */
export const rpc = new Proxy(real, {
  get: (own, key) => (typeof key === 'symbol' || key in own || key === 'then' ? own[key] : rpc),
});
