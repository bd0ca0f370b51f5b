if (!process.env.PAYMENTS_KEY) throw new Error('PAYMENTS_KEY is not set.');

export async function charge(customer: string, cents: number): Promise<{ id: string }> {
  throw new Error(`A real charge of ${cents} to ${customer}.`);
}
