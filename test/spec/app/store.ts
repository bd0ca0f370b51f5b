export class Base {
  ping() {
    return 'real ping';
  }
}

export class Repo extends Base {
  static built = 0;
  static #secret = 'real secret';

  #table: string;

  onChange = (id: number) => `real change ${id}`;

  constructor(table: string) {
    super();
    this.#table = table;
    Repo.built++;
  }

  static open(table: string) {
    return new Repo(table);
  }

  static secret() {
    return this.#secret;
  }

  find(id: number): unknown {
    return `${this.#table} ${id}`;
  }

  async save(row: object): Promise<unknown> {
    return row;
  }
}

export const users = new Repo('users');

export const db = {
  name: 'main',
  query(sql: string): unknown {
    return `${this.name}: ${sql}`;
  },
  async close() {
    return 'closed';
  },
};

export const frozen = Object.freeze({ read: (): unknown => 'real frozen' });

export const TABLES = ['users'];
export const Index = Map;
export const root = globalThis;

export const api = { users: { admins: { remove: (): unknown => 'real removal' } }, version: 1 };
