import type { Tester } from '@jest/expect-utils';
import type { Scope } from '../scopes/scope';
import { obtain, type Holder } from '../values';
import type { LeafPath, Pattern } from './pattern';
import { Queue, type Intercept } from './queue';

interface Branch {
  branches?: Map<unknown, Branch>;
  queues: Queue[];
}

/** The patterns of one length that have their primitives in the same places, in a tree keyed by those. */
interface Shape {
  length: number;
  paths: LeafPath[];
  root: Branch;
}

/** The intercepts of one function at one rank, indexed so that a thousand cost a call no more than one. */
export class InterceptTable {
  readonly intercepts: Intercept[] = [];
  private readonly shapes: Shape[] = [];
  private readonly shapesByKey = new Map<string, Shape>();
  private readonly patterned: Queue[] = [];
  private once?: Queue;
  private anyArguments?: Queue;

  constructor(
    private readonly scope: Scope,
    readonly rank: number,
  ) {}

  /** The queue for a pattern, made if it is the first of its kind. */
  queueFor(pattern: Pattern | undefined, testers: Tester[]): Queue {
    if (!pattern) return (this.anyArguments ??= new Queue(this.scope, undefined));
    const { length } = pattern.args;
    const paths = pattern.leaves.map(({ path }) => path);
    let branch = obtain(this.shapesByKey, JSON.stringify([length, paths]), () => {
      const shape: Shape = { length, paths, root: { queues: [] } };
      this.shapes.push(shape);
      return shape;
    }).root;
    for (const { value } of pattern.leaves) {
      branch = obtain((branch.branches ??= new Map()), value, () => ({ queues: [] }));
    }
    let queue = branch.queues.find((each) => each.pattern!.equals(pattern, testers));
    if (!queue) {
      queue = new Queue(this.scope, pattern);
      branch.queues.push(queue);
      this.patterned.push(queue);
    }
    return queue;
  }

  /** The queue of `mockReturnValueOnce` and its kind. */
  onceQueue(): Queue {
    return (this.once ??= new Queue(this.scope, undefined, false));
  }

  /** The queue that a call belongs to: the matching one with the fewest wildcards, then the newest. */
  find(owner: Scope, args: unknown[], testers: Tester[]): Queue | undefined {
    let best: Queue | undefined;
    // The user's own testers may equate values that the index tells apart.
    if (testers.length > 0) best = bestOf(this.patterned, best, args, testers);
    else {
      for (const shape of this.shapes) {
        const queues = shape.length === args.length ? candidates(shape, args) : undefined;
        if (queues) best = bestOf(queues, best, args, testers);
      }
    }
    return best ?? (this.once?.next(owner) ? this.once : this.anyArguments);
  }
}

function candidates({ paths, root }: Shape, args: unknown[]): Queue[] | undefined {
  let branch: Branch | undefined = root;
  try {
    for (let index = 0; branch && index < paths.length; index++) {
      const path = paths[index];
      let value = args[path[0] as number];
      for (let step = 1; step < path.length; step++) value = (value as Holder | undefined)?.[path[step]];
      branch = branch.branches?.get(value);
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
  testers: Tester[],
): Queue | undefined {
  for (const queue of queues) {
    const pattern = queue.pattern!;
    const lead = best ? best.pattern!.wildcards - pattern.wildcards || queue.newest - best.newest : 1;
    if (lead > 0 && pattern.matches(args, testers)) best = queue;
  }
  return best;
}
