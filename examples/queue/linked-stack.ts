import type { StackApi } from './stack';

type Link = { item: number; below: Link } | null;

/** Keeps the top at the head of a linked list. */
export const linkedStack: StackApi<Link> = {
  empty: () => null,
  push: (below, item) => ({ item, below }),
  pop: (link) => (link ? [link.item, link.below] : undefined),
};
