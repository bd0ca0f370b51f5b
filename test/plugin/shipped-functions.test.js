const { once } = require('node:events');
const { Worker } = require('node:worker_threads');

function declared() {
  const { parentPort } = require('node:worker_threads');
  parentPort.postMessage(require('node:path').basename('/a/b'));
}

const assigned = () => require('node:worker_threads').parentPort.postMessage('b');

test.each([
  ['in a template', `(${declared})()`],
  ['by toString', '(' + assigned.toString() + ')()'],
  ['where it is written', `(${() => require('node:worker_threads').parentPort.postMessage('b')})()`],
])('a function that is turned into text %s still runs in a worker', async (_, text) => {
  expect(await once(new Worker(text, { eval: true }), 'message')).toEqual(['b']);
});
