import { Pool } from 'pg';

if (!process.env.DATABASE_URL) throw new Error('DATABASE_URL is not set.');

export const ORDERS = process.env.ORDERS_TABLE ?? 'shop.orders';
export const pool = new Pool({ connectionString: process.env.DATABASE_URL });
