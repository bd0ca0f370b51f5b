import { writeFile } from 'node:fs/promises';
import { charge } from './payments';

export async function checkOut(customer: string, cents: number): Promise<'paid' | 'declined'> {
  const payment = await charge(customer, cents).catch(() => undefined);
  if (!payment) return 'declined';
  await writeFile(`${process.env.RECEIPTS ?? 'receipts'}/${payment.id}.txt`, `${customer} paid ${cents}`);
  return 'paid';
}
