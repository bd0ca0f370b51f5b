import knex from 'knex';

export const db = knex({ client: 'pg' });

export async function migrate() {
  if (await db.schema.hasTable('users')) return 'present';
  await db.schema.createTable('users', () => {});
  return db.fn.now();
}
