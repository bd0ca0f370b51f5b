const { hostname } = require('node:os');
const path = require('node:path');
const { Project, WITH_UNCOMPILED } = require('../../support/project');
const { generate } = require('./generate');
const { reaches } = require('./reaches');
const verbs = require('./verbs');

const namesCause = (reach, warning) => /\.js:\d+/.test(warning) && reaches[reach].cause?.test(warning);

/** What came of a cell, in one word. */
function outcomeOf({ reach, verb, result, error, trips, warnings }) {
  const { wanted, runsReal } = verbs[verb];
  if (error) {
    return error.name === 'MockerApiError' || /^Wanted|never used/.test(error.message)
      ? 'refused'
      : 'crashed';
  }
  if (warnings.length > 0) {
    return warnings.length === 1 && namesCause(reach, warnings[0]) ? 'warned' : 'misleading';
  }
  return result === wanted && (runsReal || trips === 0) ? 'answered' : 'silent';
}

function inJest(project) {
  return project.jest({ config: WITH_UNCOMPILED });
}

/** Runs the matrix in a real runner. Gives the run, how many cells there are, and the report of each that ran. */
function runMatrix(seed, only, runIn = inJest) {
  const { cells, files } = generate(seed, only);
  const project = new Project({ copy: path.join(__dirname, '../fixtures/matrix'), files, name: 'matrix' });
  try {
    project.write({ 'cells.jsonl': '' });
    const run = runIn(project, files);
    const reports = project
      .read('cells.jsonl')
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));
    return {
      run,
      count: cells.length,
      cells: reports.map((each) => ({
        ...each,
        outcome: outcomeOf(each),
        isAsBefore: each.isRestored && ['real', hostname()].includes(each.later),
      })),
    };
  } finally {
    project.remove();
  }
}

module.exports = { runMatrix };
