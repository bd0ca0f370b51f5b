const ENGINE = 'packages/runtime/src/engine';

/** The engine's folders, lowest first. Each may use only those before it, in its types too. */
const LAYERS = [
  'values',
  'messages',
  'scopes',
  'calls',
  'modules',
  'stand-ins',
  'properties',
  'stubs',
  'sites',
  'targets',
  'review',
  'verbs',
];

/** The packages, in the same way. */
const PACKAGES = ['wiring', 'babel-plugin', 'runtime', 'testbed', 'jest-environment', 'config', 'vitest'];

const upTo = (names, name) => `(${names.slice(0, names.indexOf(name) + 1).join('|')})`;

const rules = [
  { name: 'no-file-circle', from: {}, to: { circular: true } },
  {
    name: 'no-folder-circle',
    scope: 'folder',
    from: { path: '^packages/[^/]+/src/.+/' },
    to: { circular: true },
  },
  ...LAYERS.map((layer) => ({
    name: `layer-${layer}`,
    from: { path: `^${ENGINE}/${layer}/` },
    to: { path: `^${ENGINE}/`, pathNot: `^${ENGINE}/${upTo(LAYERS, layer)}/` },
  })),
  {
    name: 'known-layer',
    from: {},
    to: { path: `^${ENGINE}/.+/`, pathNot: `^${ENGINE}/(${LAYERS.join('|')})/` },
  },
  { name: 'modules-know-no-mocks', from: { path: `^${ENGINE}/modules/` }, to: { path: `^${ENGINE}/calls/` } },
  ...PACKAGES.map((name) => ({
    name: `package-${name}`,
    from: { path: `^packages/${name}/` },
    to: { path: '^packages/', pathNot: `^packages/${upTo(PACKAGES, name)}/` },
  })),
  {
    name: 'engine-knows-no-runner',
    comment: "Jest's libraries for equality and diffs are no part of the runner.",
    from: { path: '^packages/runtime/' },
    to: {
      path: '^node_modules/(@jest/|jest|expect)',
      pathNot: '^node_modules/(@jest/expect-utils|jest-diff)/',
    },
  },
];

module.exports = {
  forbidden: rules.map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['require', 'import', 'node', 'default'],
    },
  },
};
