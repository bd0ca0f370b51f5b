const path = require('node:path');
const tsc = require('../support/tsc');

const compile = (compiler, project) => tsc.compile(path.join(__dirname, project), compiler);

test('these tests compile under tsc --strict, and their wrong lines do not', () => {
  expect(compile('typescript', '.')).toEqual({ stdout: '', status: 0 });
});

describe.each(['typescript-oldest', 'typescript-newest'])('under %s', (compiler) => {
  test('each right use of the types compiles, and no wrong one', () => {
    expect(compile(compiler, 'types')).toEqual({ stdout: '', status: 0 });
  });

  test('a misspelt action gets the right word, in each form of intercept', () => {
    const errors = compile(compiler, 'misspelt').stdout.split(/^(?=\S)/m);
    const suggested = errors.map((error) => /Did you mean to write '(\w+)'/.exec(error)?.[1]);
    expect(suggested).toEqual(['returns', 'resolves', 'rejects', 'raises', 'times']);
    expect(errors.join('')).not.toContain('is missing');
  });
});
