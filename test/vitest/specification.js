const fs = require('node:fs');
const path = require('node:path');
const { Project } = require('../support/project');
const { inVitestWords, vitestIn } = require('../support/vitest');

const SPEC = path.join(__dirname, '../spec');

/** Jest's words, where the specification uses one that Vitest spells differently. */
const JEST_WORDS = `import { test, vi } from 'vitest';
  export * from 'vitest';
  export const jest = vi;
  test.failing = test.fails;`;

/** Runs `test/spec` under Vitest, without Jest's folders: `jest`, and `commonjs`, whose `require()` Vitest leaves to Node. */
function runSpecification({ test, ...options } = {}) {
  const project = new Project({ copy: SPEC, files: { 'jest-words.js': JEST_WORDS } });
  try {
    for (const name of fs.readdirSync(SPEC).filter((each) => each.includes('.test.'))) {
      project.write({ [name]: inVitestWords(project.read(name)) });
    }
    const alias = {
      '~app': path.join(project.root, 'app'),
      '@jest/globals': path.join(project.root, 'jest-words.js'),
    };
    const oxc = { jsx: { runtime: 'automatic' }, decorator: { legacy: true, emitDecoratorMetadata: true } };
    return vitestIn(project, {
      ...options,
      config: { resolve: { alias }, oxc },
      test: {
        include: ['*.test.*', 'vitest/*.vitest.*'],
        environmentOptions: { jsdom: { url: 'http://localhost/' } },
        setupFiles: ['./jest-words.js'],
        // Vitest has no such test functions.
        testNamePattern: '^(?!.*every kind of test function)',
        ...test,
      },
    });
  } finally {
    project.remove();
  }
}

module.exports = { runSpecification };
