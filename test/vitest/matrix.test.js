// A sample of the matrix in test/runs/matrix. MATRIX_SAMPLE=1 runs all of it.
const { runMatrix } = require('../runs/matrix/outcomes');
const { SEED, testPromises } = require('../runs/matrix/promises');
const { vitestIn } = require('../support/vitest');

const SAMPLE = Number(process.env.MATRIX_SAMPLE ?? 5);

/** Under Vitest, `require()` is Node's own, and does not give the module that an import does. */
const REQUIRING = ['require', 'require in a function', 'uncompiled caller'];

/** Vitest has no `requireActual`, so each file fetches its real modules ahead of its tests. */
function withActuals(code) {
  const paths = [...code.matchAll(/jest\.requireActual\(('.*?')\)/g)].map(([, path]) => path);
  const entries = paths.map((path) => `${path}: await vi.importActual(${path})`);
  return `${code}\nconst actuals = { ${entries} };\nconst jest = { requireActual: (path) => ({ ...actuals[path] }) };`;
}

function inVitest(project, files) {
  const tests = Object.keys(files).filter((name) => name.endsWith('.test.js'));
  project.write(Object.fromEntries(tests.map((name) => [name, withActuals(files[name])])));
  return vitestIn(project, { test: { pool: 'threads' } });
}

// The cells come file by file, and most of the time goes to starting each file.
const isSampled = ({ reach }, file) => file % SAMPLE === 0 && !REQUIRING.includes(reach);

testPromises(runMatrix(SEED, isSampled, inVitest));
