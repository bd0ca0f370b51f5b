const { COMPILERS } = require('../../support/compilers');
const { runJest } = require('../../support/project');
const { plain, sandbox } = require('./sandbox');

const DEP = `
  export function greet(..._words: unknown[]) { return 'real'; }
  export default greet;
  export class Token { static id = 'token'; }
  export interface Shape { sides: number }
`;

/**
 * Declares the tests of some behaviours. A behaviour is a folder of `files` beside `dep.ts`, whose `greet`
 * returns 'real', and a `subject` that exports `run()`. That must give `gives` with and without the plugin,
 * and in Jest with `greet` mocked the same with 'mock' for 'real', or else `mocked`.
 */
function checkBehaviours(behaviours) {
  const all = behaviours.map(({ subject, files, file = 'subject.ts', gives = 'real', ...rest }, index) => ({
    folder: `case-${index}`,
    mocked: JSON.parse(JSON.stringify(gives).replaceAll('real', 'mock')),
    ...rest,
    gives,
    entry: `./${file.replace(/\.\w+$/, '')}`,
    files: { 'dep.ts': DEP, [file]: subject, ...files },
  }));

  describe('with no Syringe environment', () => {
    test.each(all)('$name', async ({ files, entry, setup, options = {}, gives }) => {
      const outcomes = [];
      for (const each of [null, options]) {
        const load = sandbox(files, { setup, options: each });
        const { run } = load(entry);
        const loadedFirst = [...load.loaded];
        outcomes.push({ loadedFirst, value: plain(await run()), loaded: load.loaded });
      }
      expect(outcomes[0].value).toEqual(gives);
      expect(outcomes[1]).toEqual(outcomes[0]);
    });
  });

  describe.each([
    ['babel-jest', 'CommonJS'],
    ['babel-jest', 'native ES modules'],
    ...Object.keys(COMPILERS).map((name) => [name, 'CommonJS']),
    ['ts-jest', 'native ES modules'],
  ])('real and then mocked, under %s with %s', (name, format) => {
    const esm = format !== 'CommonJS';
    const compiler = name in COMPILERS ? name : undefined;
    const needsBabel = ({ setup = 'plain', options }) => options || !/^(?:plain|es5)$/.test(setup);
    const chosen = all.filter(
      (each) => !(esm && each.commonJsOnly) && !(compiler && needsBabel(each)) && each.notUnder !== name,
    );
    let run;
    beforeAll(() => {
      run = runJest({ name: 'plugin', files: projectOf(chosen), babel: null, compiler, esm });
    });
    test.each(chosen)('$name', ({ name }) => {
      const { status, text } = run.tests[name] ?? { text: run.output };
      expect(text).toBe('');
      expect(status).toBe('passed');
    });
  });
}

function projectOf(behaviours) {
  const json = JSON.stringify;
  const files = {
    'all.test.ts': behaviours.map(({ folder }) => `import ${json(`./${folder}/check`)};`).join('\n'),
    'babel.config.js': `
      const path = require('node:path');
      const { configure } = require(${json(require.resolve('./setups'))});
      const folders = ${json(Object.fromEntries(behaviours.map((each) => [each.folder, [each.setup, each.options]])))};
      const folderOf = (file) => path.relative(__dirname, file).split(path.sep)[0];
      module.exports = {
        overrides: [
          { test: (file) => !(folderOf(file) in folders), ...configure() },
          ...Object.entries(folders).map(([folder, [setup, options]]) => ({
            test: (file) => folderOf(file) === folder,
            ...configure(setup ?? undefined, options ?? undefined),
          })),
        ],
      };`,
  };
  for (const { name, folder, entry, gives, mocked, target = './dep', ...behaviour } of behaviours) {
    for (const [file, text] of Object.entries(behaviour.files)) files[`${folder}/${file}`] = text;
    files[`${folder}/check.ts`] = `
      import * as Syringe from 'syringe';
      import * as Dep from ${json(target)};
      import { run } from ${json(entry)};
      // Behind a helper a target is not known early, so only a marker can make a kept reference meet the mock.
      const [intercept, mock] = ['intercept', 'mock'].map((verb) => (...args) => Syringe[verb](...args));
      test(${json(name)}, async () => {
        expect(await run()).toEqual(${json(gives)});
        ${behaviour.mocking ?? "intercept(Dep, 'greet', { returns: 'mock' });"}
        expect(await run()).toEqual(${json(mocked)});
      });`;
  }
  return files;
}

module.exports = { checkBehaviours };
