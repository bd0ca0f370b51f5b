import { Client, Pool } from 'pg';

export const pool = new Pool({ connectionString: process.env.DATABASE_URL });

export const nameOf = async (id: number, db: Pool = pool) =>
  (await db.query<{ name: string }>('select name from users where id = $1', [id])).rows[0].name;

export async function inTransaction(text: string) {
  const client = await pool.connect();
  try {
    for (const each of ['begin', text, 'commit']) await client.query(each);
  } finally {
    client.release();
  }
}

export async function migrate() {
  const client = new Client({ connectionString: process.env.DATABASE_URL });
  await client.connect();
  await client.query('create table users ()');
  await client.end();
}
