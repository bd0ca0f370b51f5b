/** Lets each of `count` tests wait until all have set up their mocks. */
export function overlap(count: number): () => Promise<void> {
  let release: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  return () => (--count === 0 && release(), released);
}
