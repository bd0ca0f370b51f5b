/** What Syringe says where no engine runs, and so no runner has told it its name. */

/** The oldest Jest that is served. */
export const OLDEST_JEST = [29, 7];

/** `found` tells what Jest this is. */
export function jestTooOld(found: string): string {
  return (
    `Syringe needs Jest ${OLDEST_JEST.join('.')} or later, but this is ${found}.\n\n` +
    'Upgrade it: npm install --save-dev jest@30\n\n' +
    'If a tool brings its own Jest, as react-scripts does, run your tests with jest itself.'
  );
}

declare const jest: object | undefined;

/** Why a verb has no engine. */
export function notSetUp(): string {
  if ('__vitest_worker__' in globalThis) {
    return (
      "Syringe's plugin is not running, so nothing can be mocked.\n\n" +
      'Add it to your Vitest configuration, and to each of its projects:\n\n' +
      "  import { syringe } from 'syringe/vitest';\n" +
      '  export default defineConfig({ plugins: [syringe()] });'
    );
  }
  // Jest does not tell a test its version. This method came with 29.5.
  if (typeof jest === 'object' && !('advanceTimersByTimeAsync' in jest)) return jestTooOld('an older one');
  return (
    "Syringe's test environment is not running, so nothing can be mocked.\n\n" +
    'Wrap your whole Jest configuration:\n\n' +
    "  const { withSyringeConfig } = require('syringe/config');\n" +
    '  module.exports = withSyringeConfig({ /* as before */ });\n\n' +
    'If Babel lists syringe/babel already, this line in the Jest configuration is enough:\n\n' +
    "  testEnvironment: 'syringe/jest',   // or 'syringe/jest/jsdom'\n\n" +
    "A file's @jest-environment comment must then name it too, and an environment of your own must be " +
    "exported as withSyringe(YourEnvironment), from 'syringe/jest'."
  );
}
