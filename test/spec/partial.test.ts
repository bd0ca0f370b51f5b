import { intercept, partial } from 'syringe';

test('partial gives the very value, and what is left out is undefined', async () => {
  const part = { ok: true, json: async () => [1] };
  intercept(globalThis, 'fetch', { resolves: partial(part) });
  const response = await fetch('/rows');
  expect(response).toBe(part);
  expect([await response.json(), response.status]).toEqual([[1], undefined]);
});
