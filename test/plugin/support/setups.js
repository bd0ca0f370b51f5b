// Babel configurations by name. Child Jest runs load this file too, so it is plain CommonJS.

const env = (options) => ['@babel/preset-env', { targets: { node: 'current' }, ...options }];
const react = (runtime) => ['@babel/preset-react', { runtime }];
const typescript = (options) => ['@babel/preset-typescript', { allowDeclareFields: true, ...options }];
const presets = [env(), react('automatic'), typescript()];
const commonJs = (options) => ['@babel/plugin-transform-modules-commonjs', options ?? {}];

/** Stands for any plugin that adds an import: it turns `GREET` into `greet` from `./dep`. */
function addsImport({ types }, { when }) {
  const add = (reference) => {
    if (reference.node.name !== 'GREET') return;
    const program = reference.scope.getProgramParent().path;
    const local = program.scope.generateUidIdentifier('greet');
    const specifier = types.importSpecifier(local, types.identifier('greet'));
    program.unshiftContainer('body', types.importDeclaration([specifier], types.stringLiteral('./dep')));
    reference.replaceWith(types.cloneNode(local));
  };
  const visitor = { Identifier: add };
  return { visitor: when ? { Program: { [when]: (program) => program.traverse(visitor) } } : visitor };
}

/** `before` and `after` are the plugins listed on either side of Syringe's. */
const SETUPS = {
  plain: {},
  classicJsx: { presets: [env(), react('classic'), typescript()] },
  verbatimImports: { presets: [env(), typescript({ onlyRemoveTypeImports: true })] },
  es5: { presets: [env({ targets: { ie: '11' } }), react('automatic'), typescript()] },
  // How Babel 8 represents `import()`.
  importExpressions: { parserOpts: { createImportExpressions: true } },
  commonJsFirst: { before: [commonJs()] },
  commonJsLast: { after: [commonJs()] },
  lazy: { after: [commonJs({ lazy: true })] },
  lazyFiles: { after: [commonJs({ lazy: () => true })] },
  importAddedBefore: { before: [addsImport] },
  importAddedAfter: { after: [addsImport] },
  importAddedOnEnterBefore: { before: [[addsImport, { when: 'enter' }]] },
  importAddedOnEnterAfter: { after: [[addsImport, { when: 'enter' }]] },
  importAddedOnExitBefore: { before: [[addsImport, { when: 'exit' }]] },
  importAddedOnExitAfter: { after: [[addsImport, { when: 'exit' }]] },
  legacyDecorators: {
    after: [
      'babel-plugin-transform-typescript-metadata',
      ['@babel/plugin-proposal-decorators', { version: 'legacy' }],
      ['@babel/plugin-transform-class-properties', { loose: true }],
    ],
  },
  standardDecorators: { after: [['@babel/plugin-proposal-decorators', { version: '2023-11' }]] },
};

/** Babel's options for a set-up. `options` are the plugin's; `null` leaves it out. */
function configure(name = 'plain', options = {}) {
  const { before = [], after = [], ...rest } = SETUPS[name];
  const syringe = options ? [[require.resolve('syringe/babel'), options]] : [];
  return { presets, ...rest, plugins: [...before, ...syringe, ...after] };
}

module.exports = { configure };
