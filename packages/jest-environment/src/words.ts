import type { Runner } from '@syringe/runtime/engine';

/** What the engine's messages say where the answer is Jest's own. */
export const WORDS: Runner['words'] = {
  name: 'Jest',
  reloadedBy: 'jest.resetModules or jest.isolateModules',
  compileIt: 'have Jest compile it (see transform and transformIgnorePatterns)',
  reachIt: 'replace the imported module for everyone with mock(Module, { load: false })',
  withAlias: 'with moduleNameMapper',
  maxCalls: 'testEnvironmentOptions: { syringe: { maxCalls } }',
  addPlugin:
    "Add this line to your Babel configuration:\n\n  plugins: ['syringe/babel'],\n\n" +
    "If it is there, check that babel-jest compiles the file (not ts-jest or swc), and that Babel's env is " +
    '"test" or the plugin has { strategy: \'mock\' }.',
};
