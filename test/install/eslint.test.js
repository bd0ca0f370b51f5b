const { filesOf } = require('../support/docs');
const { Consumer } = require('./consumer');

let consumer;
beforeAll(() => {
  consumer = new Consumer();
  consumer.install('eslint@9', 'eslint-plugin-jest@29', '@vitest/eslint-plugin@1', 'typescript@5');
});
afterAll(() => consumer.remove());

test("with the manual's setting, expect-expect reports only the test that checks nothing", () => {
  consumer.write({
    'eslint.config.mjs': filesOf('docs/errors.md')['eslint.config.mjs'],
    'main.test.js': [
      "test('checks nothing', () => { intercept(send, { returns: 1 }); });",
      "test('counts', () => { wasCalled(send).once(); });",
      "test('counts in set-up', () => { wasCalled(send, ['ada']).inSetUp().never(); });",
      "test('orders', () => { inOrder(first, second); });",
      "test('expects', () => { expect(1).toBe(1); });",
    ].join('\n'),
  });
  const args = ['node_modules/eslint/bin/eslint.js', '--format=json', 'main.test.js'];
  const [{ messages }] = JSON.parse(consumer.run(process.execPath, args, { mayFail: true }));
  expect(messages.map(({ ruleId, line }) => `${ruleId}:${line}`).sort()).toEqual([
    'jest/expect-expect:1',
    'vitest/expect-expect:1',
  ]);
});
