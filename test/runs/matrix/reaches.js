/**
 * The ways to reach a target. `source` is a module whose `call` uses it, given `fill`, which puts an expression in
 * place of a snippet's `$`. `cause` is what a warning must say if the real function runs.
 */
const fill = (snippet, expression) => snippet.replaceAll('$', () => expression);

const named = ({ name, from }) => `import { ${name} as subject } from '${from}';`;
const required = ({ name, from }) => `require('${from}')${name === 'default' ? '' : `.${name}`}`;
const calling = (kind, expression) => `export const call = async () => ${fill(kind.use, expression)};`;

const KEPT = /kept a reference|while it loaded, before it was replaced/;

const reaches = {
  'named import': { source: (kind) => `${named(kind)}\n${calling(kind, 'subject')}` },
  'namespace import': {
    source: (kind) => `import * as All from '${kind.from}';\n${calling(kind, `All.${kind.name}`)}`,
  },
  'default of a barrel': {
    barrel: ({ name, from }) => `export { ${name} as default } from '${from}';`,
    source: (kind, barrel) => `import subject from '${barrel}';\n${calling(kind, 'subject')}`,
  },
  'export *': {
    barrel: ({ from }) => `export * from '${from}';`,
    source: (kind, barrel) => `${named({ ...kind, from: barrel })}\n${calling(kind, 'subject')}`,
  },
  require: { source: (kind) => `const subject = ${required(kind)};\n${calling(kind, 'subject')}` },
  'require in a function': { source: (kind) => calling(kind, `(${required(kind)})`) },
  'import()': { source: (kind) => calling(kind, `((await import('${kind.from}')).${kind.name})`) },
  'alias made at load': {
    source: (kind) => `${named(kind)}\nconst deps = { subject };\n${calling(kind, 'deps.subject')}`,
    cause: KEPT,
  },
  'kept at load': {
    source: (kind) =>
      `${named(kind)}\nconst kept = ${fill(kind.keep, 'subject')};\nexport const call = () => ${kind.useKept};`,
    cause: KEPT,
  },
  'called at load': {
    source: (kind) =>
      `${named(kind)}\nconst result = ${fill(kind.use, 'subject')};\nexport const call = () => result;`,
    cause: /while it loaded/,
  },
  'its own module': {
    source: ({ from }) => `export { callOwn as call } from '${from}';`,
    cause: /from inside its own module/,
  },
  'uncompiled caller': {
    folder: 'uncompiled',
    source: (kind) => `exports.call = () => ${fill(kind.use, `(${required(kind)})`)};`,
    cause: /did not compile/,
  },
  'kept by an earlier test': {
    source: (kind) => `${named(kind)}
      let kept;
      export const earlier = () => void (kept = ${fill(kind.keep, 'subject')});
      export const call = () => ${kind.useKept};`,
    isLeftOver: true,
    cause: KEPT,
  },
  'work of an earlier test': {
    source: (kind) => `${named(kind)}
      let resume, work;
      export const earlier = () => void (work = new Promise((resolve) => (resume = resolve)).then(() => ${fill(kind.use, 'subject')}));
      export const call = () => (resume(), work);`,
    isLeftOver: true,
    cause: /started by the finished test/,
  },
};

module.exports = { fill, reaches };
