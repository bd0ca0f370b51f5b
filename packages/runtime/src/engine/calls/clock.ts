let ticks = 0;

/** A number that orders calls and intercepts across all targets. */
export function tick(): number {
  return ++ticks;
}
