const fs = require('node:fs');
const path = require('node:path');

/** Asserts that the programs of `fixtures/jest-mocks`, run in a folder, gave in each mode what they gave in plain Jest. */
function expectSameTraces(folder, count) {
  const tracesOf = (mode) => JSON.parse(fs.readFileSync(path.join(folder, `${mode}.test.js.json`), 'utf8'));
  const wanted = Object.entries(tracesOf('plain'));
  expect(wanted).toHaveLength(count);
  for (const mode of ['alone', 'in-turn', 'concurrent']) {
    const traces = tracesOf(mode);
    for (const [id, trace] of wanted) expect({ mode, id, trace: traces[id] }).toEqual({ mode, id, trace });
  }
}

module.exports = { expectSameTraces };
