/** What `preset: 'syringe'` sets: the environment, and babel-jest with the plugin added. */
export const testEnvironment = require.resolve('./node');
export const transform = { '\\.[cm]?[jt]sx?$': require.resolve('./transformer') };
