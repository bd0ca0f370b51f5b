const { acrossJestRuns } = require('./children');
const { speedUpRow } = require('./table');

/** Runs one suite as written with Syringe, and as written for a Jest without it, and gives the two rows. */
function compareSuites({ work, peer, atLeast, ourTest, theirTest, ...shared }) {
  const { ours, theirs } = acrossJestRuns({
    ours: { ...shared, test: ourTest },
    theirs: { ...shared, test: theirTest, setUp: 'plain' },
  });
  return [
    speedUpRow({ work, ours: ours.time, peer, theirs: theirs.time, atLeast }),
    speedUpRow({ work: `${work}: the whole process`, ours: ours.wall, peer, theirs: theirs.wall }),
  ];
}

module.exports = { compareSuites };
