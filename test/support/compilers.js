const TSCONFIG = {
  target: 'es2022',
  jsx: 'react-jsx',
  esModuleInterop: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  allowJs: true,
  isolatedModules: true,
};

const tsJest = (esm, tsconfig) => [
  'ts-jest',
  {
    useESM: esm,
    diagnostics: false,
    tsconfig: { ...TSCONFIG, module: esm ? 'esnext' : 'commonjs', ...tsconfig },
  },
];

const swcJest = (target) => [
  '@swc/jest',
  {
    jsc: {
      target,
      parser: { syntax: 'typescript', decorators: true },
      transform: { legacyDecorator: true, decoratorMetadata: true, react: { runtime: 'automatic' } },
    },
  },
];

/** The `transform` of a Jest configuration, for each compiler other than Babel, given whether it emits ES modules. */
const COMPILERS = {
  'ts-jest': (esm) => ({ '\\.[jt]sx?$': tsJest(esm) }),
  '@swc/jest': () => ({ '\\.[jt]sx?$': swcJest('es2022') }),
  'ts-jest for ES5': (esm) => ({
    '\\.[jt]sx?$': tsJest(esm, { target: 'es5', downlevelIteration: true, ignoreDeprecations: '6.0' }),
  }),
  '@swc/jest for ES5': () => ({ '\\.[jt]sx?$': swcJest('es5') }),
};

module.exports = { COMPILERS, swcJest, tsJest };
