const fs = require('node:fs');
const path = require('node:path');
const { ROOT } = require('./project');

/** The code blocks of a page, each with the file name in its first comment, after any pragma, if it has one. */
function blocksOf(page) {
  const text = fs.readFileSync(path.join(ROOT, page), 'utf8');
  return [...text.matchAll(/^```(?:js|jsx|ts|tsx)\n([^]*?)^```$/gm)].map(([, code]) => ({
    name: /^(?:\/\*\*.*\n)?\/\/ ([\w./-]+\.\w+)\n/.exec(code)?.[1],
    code,
  }));
}

/** The files that a page shows. */
function filesOf(page) {
  return Object.fromEntries(blocksOf(page).flatMap(({ name, code }) => (name ? [[name, code]] : [])));
}

module.exports = { blocksOf, filesOf };
