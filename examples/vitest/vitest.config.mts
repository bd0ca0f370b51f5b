import { syringe } from 'syringe/vitest';
import { defineConfig } from 'vitest/config';

export default defineConfig({ plugins: [syringe()] });
