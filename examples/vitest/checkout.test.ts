import { writeFile } from 'node:fs/promises';
import { any, intercept, mock, override, wasCalled } from 'syringe';
import { beforeEach, describe, expect, test } from 'vitest';
import { checkOut } from './checkout';
import * as Payments from './payments';

// The real module throws as it loads.
mock(Payments, { load: false });

// These run at the same time, and each has its own answers, calls and environment.
describe.concurrent('checking out', () => {
  beforeEach(() => void intercept(writeFile, { resolves: undefined }));

  test('charges, and writes a receipt', async () => {
    intercept(Payments, 'charge', ['ada', 500], { resolves: { id: 'p1' } });

    expect(await checkOut('ada', 500)).toBe('paid');

    expect(writeFile).toHaveBeenCalledExactlyOnceWith('receipts/p1.txt', 'ada paid 500');
  });

  test('keeps receipts where it is told to', async () => {
    intercept(Payments, 'charge', { resolves: { id: 'p2' } });
    override(process.env, 'RECEIPTS', 'archive');

    await checkOut('bob', 900);

    wasCalled(writeFile, ['archive/p2.txt', any()]).once();
  });

  test('writes nothing if the card is declined', async () => {
    intercept(Payments, 'charge', { rejects: new Error('declined') });

    expect(await checkOut('eve', 500)).toBe('declined');

    wasCalled(writeFile).never();
  });
});
