// A test fails if it reaches a server without saying so, or if Syringe warns about it unexpectedly.
import { stopServers, takeRequests } from './servers';

const warnings: unknown[] = [];
const expected: unknown[] = [];

/** Says that this file draws a warning. */
export const expectWarning = (words: RegExp) => void expected.push(expect.stringMatching(words));

console.warn = (text) => void warnings.push(text);

afterEach(() => expect(takeRequests()).toEqual([]));

afterAll(async () => {
  await stopServers();
  expect({ requests: takeRequests(), warnings }).toEqual({ requests: [], warnings: expected });
});
