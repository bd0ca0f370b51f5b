// Loaded ahead of a runner. From a `debugger` statement to the next, it steps into everything through Node's inspector,
// as an editor does that skips packages and Node's own code. It writes the function of each stop to steps.json.
const { writeFileSync } = require('node:fs');
const { Session } = require('node:inspector');

/** Here Syringe is a link, so its real path has no `node_modules`. */
const SKIPPED = ['^node:', '/node_modules/', '/packages/[^/]+/build/', '/entries/'];

const session = new Session();
const stops = [];
session.connect();
session.on('Debugger.paused', ({ params: { callFrames } }) => {
  const [{ functionName }] = callFrames;
  if (functionName === 'stop') {
    writeFileSync('steps.json', JSON.stringify(stops));
    return session.post('Debugger.disable');
  }
  stops.push(functionName);
  session.post('Debugger.stepInto');
});
session.post('Debugger.enable');
session.post('Debugger.setBlackboxPatterns', { patterns: SKIPPED });
