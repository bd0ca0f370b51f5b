const path = require('node:path');
const { runJest } = require('../support/project');

const copy = path.join(__dirname, 'fixtures/failures');

/** A failure without its stack, and with line numbers that do not move when a fixture is formatted. */
const words = (text) => text.replace(/\n +at .*/g, '').replace(/\.ts:\d+/g, '.ts:N');
const topFrame = (text) => /\n +at .*?([\w.-]+\.ts):\d+/.exec(text)?.[1];

describe.each([
  ['in band', ['--runInBand']],
  ['through workers', ['--maxWorkers=2']],
])('failures %s', (_, args) => {
  let run;
  beforeAll(() => void (run = runJest({ copy, args })));

  const failure = (name) => {
    expect(run.tests[name].status).toBe('failed');
    return words(run.tests[name].text);
  };

  test('a wrong count shows the calls, their places, a diff with the nearest, and a next step', () => {
    expect(failure('wrong arguments'))
      .toBe(`Error: Wanted send("ada@example.com", {"body": "Hello", "subject": any()}) to be called once, but it never was.

The calls of send:
  1. send("bob@example.com", {"body": "Hello", "subject": "Welcome"})  from sign-up.ts:N
  2. send("ada@example.org", {"body": "Hello", "subject": "Welcome"})  from sign-up.ts:N

The nearest is call 2:
  - Wanted
  + Actual

  @@ -1,5 +1,5 @@
    [
  -   "ada@example.com",
  +   "ada@example.org",
      {
        "body": "Hello",
        "subject": "Welcome",

Fix the call or the wanted arguments. Use any() for those that do not matter.`);
    expect(run.output).toMatch(/> +\d+ \| +wasCalled\(Mailer, 'send', \['ada@example.com'/);
  });

  test.each([
    [
      'no call',
      'messages.test.ts',
      /send was not called at all in this test. Check that the code under test has been awaited/,
    ],
    [
      'no intercept matches',
      'sign-up.ts',
      /^Error: No intercept matches this call:[^]*never used {2}from messages.test.ts:N[^]*- +"subject": "Hi",\n +\+ +"subject": "Welcome",[^]*run the real function.$/,
    ],
    [
      'a swallowed error',
      'sign-up.ts',
      /No intercept matches[^]*The code under test caught this error. It fails the test all the same.$/,
    ],
    [
      'too few',
      'messages.test.ts',
      /to answer 2 calls, but it had answered 1 when the test ended[^]*lower "times"/,
    ],
    [
      'too many',
      'sign-up.ts',
      /exactly once, but there was one call more:\n {2}send\("bob@[^]*raise "times"/,
    ],
    ['forbidden', 'sign-up.ts', /Wanted no call of send\(…\), but there was one[^]*remove "times: 0"/],
    ['unfinished', 'messages.test.ts', /wasCalled\(\) for send was never finished, so it asserted nothing/],
    [
      'its own reasons',
      'messages.test.ts',
      /Received: undefined[^]*Syringe's notes[^]*matched no intercept[^]*send\("Ada@[^]*still waiting for calls:\n {2}send\("ada@/,
    ],
    [
      'a fake that lacks the function',
      'sign-up.ts',
      /send was called, but the fake that withDeps\(\) has for the module mailer lacks it/,
    ],
    [
      'a reloaded object',
      'sign-up.ts',
      /outbox is mocked in this test, but its module was loaded again[^]*mock that copy/,
    ],
    ['a reloaded object that was in use before the mock', 'sign-up.ts', /its module was loaded again/],
    ['a hook that swallows fails its test', 'sign-up.ts', /Wanted no call of send/],
    ['a concurrent test with too few', 'messages.test.ts', /to answer 1 call, but it had answered none/],
    ['retries do not hide an expectation that is never met', 'retry.test.ts', /to answer 1 call/],
    [
      'strict fails an unused intercept',
      'strict.test.ts',
      /take\(…\) never answered a call, and strict mode forbids that/,
    ],
    ['strict fails a miss', 'sign-up.ts', /strict mode forbids the automatic undefined/],
    [
      'a lower limit on calls',
      'sign-up.ts',
      /passed the limit of 50 recorded calls.\s+The busiest function is take, with 50 calls/,
    ],
  ])('%s, from %s', (name, file, message) => {
    expect(failure(name)).toMatch(message);
    expect(topFrame(run.tests[name].text)).toBe(file);
  });

  test('a failure that Syringe knows nothing about gets no notes', () => {
    expect(run.tests['nothing to do with Syringe'].failureMessages).toHaveLength(1);
  });

  test('awkward arguments give a short message and no crash', () => {
    expect(failure('awkward arguments')).toMatch(
      /Wanted take\(\{"list": \[\[Circular\]\]\}.*\[Proxy\], \{"broken": \[Getter\]\}[^]*and 500 more/,
    );
    for (const message of run.tests['awkward arguments'].failureMessages) {
      expect(words(message).split('\n').length).toBeLessThan(100);
      expect(message.length).toBeLessThan(10_000);
    }
  });

  test.each([
    'its concurrent neighbour',
    'test.failing accepts an unmet expectation',
    'test.failing accepts a swallowed error',
    'test.failing accepts an unfinished check',
    'test.failing accepts an error that is not swallowed',
    'retries start afresh until the expectation is met',
    'strict allows one that is asserted on',
    'strict allows a call of a function with no intercepts',
    'the test after a timeout',
  ])('"%s" passes', (name) => {
    expect(run.tests[name]).toMatchObject({ status: 'passed', text: '' });
  });

  test('test.failing still fails a test that passes, and a retry is a retry', () => {
    expect(failure('test.failing still fails a test that passes')).toMatch('Failing test passed');
    expect(run.tests['retries start afresh until the expectation is met'].invocations).toBe(3);
  });

  test('a timed-out test is named in one warning', () => {
    expect(run.output.match(/The test "times out" has finished/g)).toHaveLength(1);
  });

  test('an error swallowed in beforeAll fails the file, as does a check left unfinished in afterAll', () => {
    const file = run.results.testResults.find(({ name }) => name.endsWith('before-all.test.ts'));
    expect(file).toMatchObject({
      status: 'failed',
      message: expect.stringMatching(/from-before-all@example.com[^]*was never finished/),
    });
  });
});

test('a miss in a render is reported once, though React calls the component again', () => {
  const { tests } = runJest({
    config: { testEnvironment: 'syringe/jest/jsdom' },
    files: {
      'avatar.jsx': 'export const Avatar = ({ name }) => <img alt={name} />;',
      'profile.jsx': `import { Avatar } from './avatar'; export const Profile = () => <Avatar name="Bob" />;`,
      'profile.test.jsx': `
        import { render } from '@testing-library/react';
        import { intercept } from 'syringe';
        import { Avatar } from './avatar';
        import { Profile } from './profile';
        test('renders', () => {
          intercept(Avatar, [{ name: 'Ada' }], { returns: null });
          render(<Profile />);
        });`,
    },
  });
  expect(tests.renders.text.match(/No intercept matches this call:\s+.*/g)).toEqual([
    expect.stringContaining('Avatar({"name": "Bob"}'),
  ]);
});
