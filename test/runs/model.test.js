const path = require('node:path');
const { expectPassed, runJest } = require('../support/project');

test('random programs in interleaved tests agree with a reference model', () => {
  expectPassed(
    runJest({ copy: path.join(__dirname, 'fixtures/model'), args: ['--maxConcurrency=8'] }),
    40 * 8,
  );
});
