export const LIMIT = 5;
export const price = (item) => `real ${item}`;
export const total = () => price('all');
export const settings = { mode: 'live', limits: new Map() };
export const db = { name: 'main', pool: { query: () => 'real' } };

export class Till {
  drawer = () => 'real';
  get cash() {
    return 'real';
  }
  open() {
    return 'real';
  }
}

export const client = {
  get users() {
    return { list: () => 'real' };
  },
};
export const vault = new Proxy({}, { get: (_, key) => (key === 'safe' ? safe : undefined) });
const safe = Object.freeze({ open: () => 'real' });
