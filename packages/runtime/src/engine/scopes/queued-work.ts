import timers from 'node:timers';

// Taken now, since fake timers may replace even these.
const { clearTimeout, setImmediate, setTimeout } = timers;

/** How many turns of the event loop a test's work may take. */
const MAX_TURNS = 50;
/** A message that was posted in one turn arrives in the next. */
const QUIET_TURNS = 2;

/** Set while some chain of timers never ends, so that only the first test after it waits for all the turns. */
let isEndless = false;

/**
 * Lets the work run that is queued to run at once: microtasks, immediates, messages and timers of 0 ms. A library that
 * batches work arms one of those for all who ask, and it runs as the work of the test that asked first.
 */
export async function runQueuedWork(): Promise<void> {
  const turns = isEndless ? 2 * QUIET_TURNS : MAX_TURNS;
  let quiet = 0;
  for (let turn = 0; turn < turns && quiet < QUIET_TURNS; turn++) {
    await new Promise((resolve) => setImmediate(resolve));
    const hasTimer = await afterShortTimers();
    quiet = hasTimer || process.getActiveResourcesInfo().includes('Immediate') ? 0 : quiet + 1;
  }
  isEndless = quiet < QUIET_TURNS;
}

/** Node links the timers of one delay in a ring, with their list's head. */
interface Linked {
  _idlePrev?: object;
  _idleNext?: object;
}

/** Waits for the timers of 0 ms, and says whether there were any. If Node has no ring to tell by, it always waits. */
function afterShortTimers(): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve(true), 0);
    const { _idlePrev: before, _idleNext: after } = timer as Linked;
    if (!before || before !== after) return;
    clearTimeout(timer);
    resolve(false);
  });
}
