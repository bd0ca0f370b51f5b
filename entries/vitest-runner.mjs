// Vitest imports this file by its path, as the `runner` of a project that has the plugin.
import { createRequire } from 'node:module';

export default await createRequire(import.meta.url)('../packages/vitest/build/worker.js').createRunner();
