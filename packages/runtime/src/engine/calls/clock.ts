let ticks = 0;
let catchUp: (() => void) | undefined;

/** A number that orders calls and intercepts across all targets. */
export function tick(): number {
  catchUp?.();
  return ++ticks;
}

/** Takes a number of ticks for calls that the runner has counted itself, and gives the first. */
export function takeTicks(count: number): number {
  ticks += count;
  return ticks - count + 1;
}

/** Lets the runner take its ticks ahead of each of the engine's, until the returned function is called. */
export function beforeEachTick(listener: () => void): () => void {
  catchUp = listener;
  return () => {
    if (catchUp === listener) catchUp = undefined;
  };
}
