// A project to compile and run where no public one is given: RxJS's own TypeScript, under tests that mock nothing.
const path = require('node:path');
const { COMPILERS } = require('../test/support/compilers');
const { inProject, PRESETS } = require('../test/support/project');
const { OWN_FILES } = require('./processes');

const FILES = 12;

const TEST = `
  import { filter, firstValueFrom, map, range, toArray } from '../index';

  test.each(Array.from({ length: 10 }, (_, digit) => digit))('doubles what ends in %i', async (digit) => {
    const doubled = range(0, 20).pipe(filter((n) => n % 10 === digit), map((n) => 2 * n), toArray());
    expect(await firstValueFrom(doubled)).toEqual([2 * digit, 2 * digit + 20]);
  });`;

/** Calls `measure` with the configuration file of a project that has these `files`, under one compiler. */
function withProject({ copy, files }, compiler, measure) {
  const transform = COMPILERS[compiler]?.(false);
  const settings = { transform, transformIgnorePatterns: ['/node_modules/', ...OWN_FILES] };
  return inProject({ copy, name: 'bench', files }, (project) => {
    project.write({
      'babel.config.json': JSON.stringify({ presets: PRESETS }),
      'jest.config.cjs': `module.exports = ${JSON.stringify(settings)};`,
    });
    return measure(path.join(project.root, 'jest.config.cjs'));
  });
}

/** The sample project, as the folder to `copy` and the `files` to add. */
function sampleProject() {
  const tests = Array.from({ length: FILES }, (_, index) => [`tests/${index}.test.ts`, TEST]);
  return {
    copy: path.join(require.resolve('rxjs/package.json'), '../src'),
    files: Object.fromEntries(tests),
  };
}

const withSampleProject = (compiler, measure) => withProject(sampleProject(), compiler, measure);

module.exports = { sampleProject, withProject, withSampleProject };
