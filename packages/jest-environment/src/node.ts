import type { TestEnvironment as NodeEnvironment } from 'jest-environment-node';
import { checkInstalledJest } from './jest-version';
import { loadPeer } from './peer';
import { withSyringe } from './with-syringe';

export type { SyringeOptions } from './options';
export { withSyringe };

checkInstalledJest();
const base = loadPeer<{ TestEnvironment: typeof NodeEnvironment }>('jest-environment-node');

/** Jest's Node environment, with Syringe. */
export const TestEnvironment = withSyringe(base.TestEnvironment);
export default TestEnvironment;
