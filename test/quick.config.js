// What `npm test` runs. Keep it under three minutes on two cores, and leave the rest to `npm run test:slow`.
const { QUICK, without } = require('./support/suites');

module.exports = without(`(?!${QUICK})`);
