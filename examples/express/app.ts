import express from 'express';
import { requireRole } from './auth';
import { ORDERS, pool } from './db';
import { convert } from './rates';
import { newReceiptCode } from './receipts';

export const app = express().use(express.json());

app.get('/orders/:id', requireRole('customer'), async (request, response) => {
  const { rows } = await pool.query(`SELECT cents FROM ${ORDERS} WHERE id = $1`, [request.params.id]);
  if (rows.length === 0) return void response.sendStatus(404);
  try {
    response.json({ cents: await convert(rows[0].cents, String(request.query.currency)) });
  } catch {
    response.sendStatus(502);
  }
});

app.post('/orders', requireRole('clerk'), async (request, response) => {
  const receipt = await newReceiptCode();
  await pool.query(`INSERT INTO ${ORDERS} VALUES ($1, $2)`, [receipt, request.body.cents]);
  response.status(201).json({ receipt });
});
