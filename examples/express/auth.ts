import type { RequestHandler } from 'express';
import { pool } from './db';

/** Lets a request through only if its token is that of a user with the role. */
export function requireRole(role: string): RequestHandler {
  return async (request, response, next) => {
    const { rows } = await pool.query('SELECT role FROM sessions WHERE token = $1', [
      request.get('authorization'),
    ]);
    if (rows[0]?.role === role) next();
    else response.sendStatus(403);
  };
}
