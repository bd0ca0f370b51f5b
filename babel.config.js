module.exports = {
  presets: [
    ['@babel/preset-env', { targets: { node: 'current' } }],
    ['@babel/preset-react', { runtime: 'automatic' }],
    '@babel/preset-typescript',
  ],
  // In a project that has Syringe installed, this is 'syringe/babel'.
  plugins: [require.resolve('syringe/babel')],
  overrides: [
    {
      test: /[\\/]nest-app\.ts$/,
      plugins: [
        'babel-plugin-transform-typescript-metadata',
        ['@babel/plugin-proposal-decorators', { version: 'legacy' }],
        ['@babel/plugin-transform-class-properties', { loose: true }],
      ],
    },
  ],
};
