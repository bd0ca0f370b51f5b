import { syringe } from 'syringe/vitest';

export default {
  plugins: [syringe()],
  oxc: { jsx: { runtime: 'automatic' } },
  test: {
    globals: true,
    include: ['*.test.{ts,tsx}'],
    setupFiles: ['./support/start-in-vitest.mjs', './support/watch.ts'],
    sequence: { setupFiles: 'list' },
    testTimeout: 30_000,
  },
};
