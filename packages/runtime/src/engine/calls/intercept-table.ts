import type { Tester } from '@jest/expect-utils';
import type { Scope } from '../scopes/scope';
import { isSameList, type Holder } from '../values/basics';
import type { LeafPath, Pattern } from './pattern';
import { Queue, type Intercept } from './queue';

/** A `Map` takes -0 for 0, and Jest does not. */
const NEGATIVE_ZERO = Symbol('-0');
const keyOf = (value: unknown): unknown => (value === 0 && 1 / value < 0 ? NEGATIVE_ZERO : value);

/** A node in a tree of primitives. Most have one child, which needs no `Map`. */
class Branch {
  readonly queues: Queue[] = [];
  private firstKey: unknown;
  private first?: Branch;
  private others?: Map<unknown, Branch>;

  child(value: unknown): Branch | undefined {
    const key = keyOf(value);
    return key === this.firstKey ? this.first : this.others?.get(key);
  }

  grow(value: unknown): Branch {
    const known = this.child(value);
    if (known) return known;
    const branch = new Branch();
    // NaN is not equal to itself, but a `Map` finds it.
    if (this.first || Number.isNaN(value)) (this.others ??= new Map()).set(keyOf(value), branch);
    else [this.firstKey, this.first] = [keyOf(value), branch];
    return branch;
  }
}

/** The patterns of one length that have their primitives in the same places, in a tree keyed by those. */
interface Layout {
  length: number;
  paths: LeafPath[];
  /** Whether the arguments are these primitives and nothing else, so that the tree alone decides. */
  isExact: boolean;
  root: Branch;
}

/** The intercepts of one function at one rank, indexed so that a thousand cost a call no more than one. */
export class InterceptTable {
  readonly intercepts: Intercept[] = [];
  private readonly layouts: Layout[] = [];
  private readonly patterned: Queue[] = [];
  private hasLastingAnswer = false;
  private once?: Queue;
  private anyArguments?: Queue;

  constructor(
    private readonly scope: Scope,
    readonly rank: number,
  ) {}

  /** Whether any of its intercepts names its arguments. */
  get hasPatterns(): boolean {
    return this.patterned.length > 0;
  }

  /** The queue for a pattern, made if it is the first of its kind. */
  queueFor(pattern: Pattern | undefined, testers: Tester[]): Queue {
    if (!pattern) return (this.anyArguments ??= new Queue(this.scope, undefined));
    let branch = this.layoutOf(pattern).root;
    for (const { value } of pattern.leaves) branch = branch.grow(value);
    let queue = branch.queues.find((each) => each.pattern!.equals(pattern, testers));
    if (!queue) {
      queue = new Queue(this.scope, pattern);
      branch.queues.push(queue);
      this.patterned.push(queue);
    }
    return queue;
  }

  /** The queue of `mockReturnValue` and its kind, of which only the newest answers. */
  lastingQueue(): Queue {
    this.hasLastingAnswer = true;
    return this.queueFor(undefined, []);
  }

  /** The queue of `mockReturnValueOnce` and its kind. */
  onceQueue(): Queue {
    return (this.once ??= new Queue(this.scope, undefined, false));
  }

  /** The queue whose pattern matches a call: the one with the fewest wildcards, then the newest. */
  findByPattern(args: unknown[], significant: number, testers: Tester[]): Queue | undefined {
    // The user's own testers may equate values that the index tells apart.
    if (testers.length > 0) return bestOf(this.patterned, undefined, args, significant, testers);
    let best: Queue | undefined;
    for (let index = 0; index < this.layouts.length; index++) {
      const layout = this.layouts[index];
      const fits = layout.length >= significant && layout.length <= args.length;
      const queues = fits ? candidates(layout, args) : undefined;
      if (queues) {
        best = layout.isExact && !best ? queues[0] : bestOf(queues, best, args, significant, testers);
      }
    }
    return best;
  }

  /** The queue of `…Once` answers, if a scope has any of them left. */
  findOnce(owner: Scope): Queue | undefined {
    return this.once?.isOpen(owner) ? this.once : undefined;
  }

  /** The queue for any arguments, if there is one. */
  findForAny(): Queue | undefined {
    return this.anyArguments;
  }

  /** Whether its answer to any arguments came from `mockReturnValue` or its kind. Then `…Once` answers go first. */
  putsOnceFirst(): boolean {
    return this.hasLastingAnswer;
  }

  private layoutOf({ args: { length }, leaves }: Pattern): Layout {
    const paths = leaves.map(({ path }) => path);
    let layout = this.layouts.find((each) => each.length === length && isSamePaths(each.paths, paths));
    if (!layout) {
      const isExact = paths.length === length && paths.every((path) => path.length === 1);
      this.layouts.push((layout = { length, paths, isExact, root: new Branch() }));
    }
    return layout;
  }
}

function isSamePaths(a: LeafPath[], b: LeafPath[]): boolean {
  return a.length === b.length && a.every((path, index) => isSameList(path, b[index]));
}

function candidates({ paths, root }: Layout, args: unknown[]): Queue[] | undefined {
  let branch: Branch | undefined = root;
  try {
    for (let index = 0; branch && index < paths.length; index++) {
      const path = paths[index];
      let value = args[path[0] as number];
      for (let step = 1; step < path.length; step++) value = (value as Holder | undefined)?.[path[step]];
      branch = branch.child(value);
    }
  } catch {
    // A throwing getter or a revoked proxy matches nothing.
    return undefined;
  }
  return branch?.queues;
}

function bestOf(
  queues: Queue[],
  best: Queue | undefined,
  args: unknown[],
  significant: number,
  testers: Tester[],
): Queue | undefined {
  for (const queue of queues) {
    const pattern = queue.pattern!;
    const lead = best ? best.pattern!.wildcards - pattern.wildcards || queue.newest - best.newest : 1;
    if (lead > 0 && pattern.matches(args, significant, testers)) best = queue;
  }
  return best;
}
