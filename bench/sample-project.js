// A project to compile and run where no public one is given: the engine's own TypeScript, under plain Jest tests.
const path = require('node:path');
const { COMPILERS } = require('../test/support/compilers');
const { PRESETS, Project, ROOT } = require('../test/support/project');
const { OWN_FILES } = require('./processes');

const FILES = 20;

const TEST = `
  import { Engine } from '../engine';
  import { suggest } from '../engine/messages/suggest';
  import { isEqual } from '../engine/values/equality';
  import { printValue } from '../engine/values/print';

  test('loads', () => expect(Engine.name).toBe('Engine'));
  test.each(Array.from({ length: 25 }, (_, id) => id))('prints and compares %i', async (id) => {
    const find = jest.fn().mockResolvedValue({ id, tags: ['a'] });
    const now = jest.spyOn(Date, 'now').mockReturnValue(id);
    expect(printValue(await find(Date.now()))).toBe(\`{"id": \${id}, "tags": ["a"]}\`);
    expect(isEqual(await find(id), { id, tags: ['a'] }, [])).toBe(true);
    expect(suggest('sned', ['send'])).toContain('send');
    expect(find.mock.calls).toEqual([[id], [id]]);
    now.mockRestore();
  });`;

/** Calls `measure` with the configuration file of a project that has these `files`, under one compiler. */
function withProject({ copy, files }, compiler, measure) {
  const transform = COMPILERS[compiler]?.(false);
  const settings = { transform, transformIgnorePatterns: ['/node_modules/', ...OWN_FILES] };
  const project = new Project({ copy, name: 'bench', files });
  try {
    project.write({
      'babel.config.json': JSON.stringify({ presets: PRESETS }),
      'jest.config.cjs': `module.exports = ${JSON.stringify(settings)};`,
    });
    return measure(path.join(project.root, 'jest.config.cjs'));
  } finally {
    project.remove();
  }
}

/** The sample project, as the folder to `copy` and the `files` to add. */
function sampleProject() {
  const tests = Array.from({ length: FILES }, (_, index) => [`tests/${index}.test.ts`, TEST]);
  return { copy: path.join(ROOT, 'packages/runtime/src'), files: Object.fromEntries(tests) };
}

const withSampleProject = (compiler, measure) => withProject(sampleProject(), compiler, measure);

module.exports = { sampleProject, withProject, withSampleProject };
