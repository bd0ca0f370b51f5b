// The clients read these addresses as they load, so the servers start before the test file does.
module.exports = async () => {
  const { startServers } = await import('./servers');
  const { http, postgres, redis, mongo } = await startServers();
  Object.assign(process.env, {
    API_URL: `http://127.0.0.1:${http}`,
    DATABASE_URL: `postgres://dummy:dummy@127.0.0.1:${postgres}/dummy`,
    REDIS_URL: `redis://127.0.0.1:${redis}`,
    MONGO_URL: `mongodb://127.0.0.1:${mongo}/dummy?directConnection=true`,
    AWS_EC2_METADATA_DISABLED: 'true',
    AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true',
  });
};
