// Loaded both in plain Node and in Jest's sandbox, where reading a global is slow.
const { hrtime, memoryUsage } = require('node:process');

const { gc } = globalThis;
const now = hrtime.bigint;

/** Every contender once, in an order that differs from round to round. */
function inTurn(names, round) {
  const first = round % names.length;
  const order = [...names.slice(first), ...names.slice(0, first)];
  return Math.floor(round / names.length) % 2 ? order.reverse() : order;
}

/** Takes one sample of each contender in each round, and gives the samples by name, less the warm-up. */
function interleave(contenders, { warmUp, rounds }) {
  const names = Object.keys(contenders);
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < warmUp + rounds; round++) {
    for (const name of inTurn(names, round)) {
      const sample = contenders[name]();
      if (round >= warmUp) samples[name].push(sample);
    }
  }
  return samples;
}

/** Starts a clock, and gives the function that reads it in nanoseconds. */
function stopwatch() {
  const start = now();
  return () => Number(now() - start);
}

/** The bytes that are still reachable. */
function liveBytes() {
  // What only a weak table held goes in the second collection.
  gc();
  gc();
  const { heapUsed, arrayBuffers } = memoryUsage();
  return heapUsed + arrayBuffers;
}

/** Runs `work`, and gives its result and its cost in nanoseconds. */
function time(work) {
  // No contender should pay for the garbage of the one before.
  gc({ type: 'minor' });
  const elapsed = stopwatch();
  const result = work();
  return { cost: elapsed(), result };
}

/** Runs `work`, and gives its result and its cost in bytes kept. */
function weigh(work) {
  const before = liveBytes();
  const result = work();
  return { cost: liveBytes() - before, result };
}

/** By the name that `settings.meter` gives. */
const METERS = { time, weigh };

module.exports = { interleave, inTurn, liveBytes, METERS, stopwatch, time, weigh };
