import type { TestEnvironment as JsdomEnvironment } from 'jest-environment-jsdom';
import { checkInstalledJest } from './jest-version';
import { loadPeer } from './peer';
import { withSyringe } from './with-syringe';

checkInstalledJest();
const base = loadPeer<{ TestEnvironment: typeof JsdomEnvironment }>('jest-environment-jsdom');

/** Jest's jsdom environment, with Syringe. */
export const TestEnvironment = withSyringe(base.TestEnvironment);
export default TestEnvironment;
