import start from './start-servers.js';

await start();
