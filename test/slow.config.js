// What `npm run test:slow` runs: all that `npm test` leaves out. Most of it starts a runner of its own.
const { QUICK, without } = require('./support/suites');

module.exports = without(`(?:${QUICK})`);
