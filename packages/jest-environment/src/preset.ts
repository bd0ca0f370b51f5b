/** What `preset: 'syringe'` sets: the environment, and babel-jest with the plugin added. */
export const testEnvironment = require.resolve('./node');
// The very pattern that Jest uses by default, so that no file starts to be compiled that was not before.
export const transform = { '\\.[jt]sx?$': require.resolve('./transformer') };
