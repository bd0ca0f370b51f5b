import { checkInstalledJest } from './jest-version';

checkInstalledJest();

/** The environment that `preset: 'syringe'` sets. */
export const testEnvironment = require.resolve('./node');
/** babel-jest with the plugin added, under Jest's default pattern, so that the same files are compiled. */
export const transform = { '\\.[jt]sx?$': require.resolve('./transformer') };
