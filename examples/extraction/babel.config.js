// Production needs no entry: it gets the module that the source names.
const CLIENTS = {
  development: './src/client.dev',
  test: './src/client.canned',
};

module.exports = (api) => {
  const client = CLIENTS[api.env()];
  return {
    presets: [['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript'],
    plugins: [
      [
        // In a project that has Syringe installed, this is 'syringe/babel'.
        require.resolve('syringe/babel'),
        {
          overrides: client && { './src/client': client },
          resolvers: { flags: { dynamic: './src/by-flag' } },
        },
      ],
    ],
  };
};
