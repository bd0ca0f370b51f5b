import type { types as t } from '@babel/core';
import type { ModuleFacts } from '../protocol';
import type { Site } from '../sites/find-sites';
import { rootName } from '../sites/uses';
import { passedTo, pastSequence, type Cursor } from '../syntax/cursor';
import { isCall } from '../syntax/nodes';
import type { Target } from './targets';

/** What JSX is compiled to, and the functions with which test tools render or build their first argument. */
const RUNS_ARGUMENT =
  /(?:^|[._])(?:jsxs?|jsxDEV|createElement|h|render\w*|(?:shallowM|m)ount|shallow|solitary|sociable)\d*$/;
const DEFINES_TESTS = /^[fx]?(?:describe|it|test)$/;

/** The sites where a test file runs an import. See `ModuleFacts.runs`. */
export function findRuns(sites: Site[], targets: Target[]): ModuleFacts['runs'] {
  const namers = targets.map(({ calls }) => calls.map((call) => blocksAround(call)[0]));
  const runs: ModuleFacts['runs'] = {};
  for (const [index, site] of sites.entries()) {
    if (!isRun(site)) continue;
    const around = blocksAround(site.cursor);
    runs[index] = namers.flatMap((blocks, target) =>
      blocks.some((each) => around.includes(each)) ? target : [],
    );
  }
  return runs;
}

function isRun({ cursor, binding, use }: Site): boolean {
  if (binding.kind === 'own' || binding.kind === 'local') return false;
  // `send.mockReturnValue()` does not run `send`.
  if (use.role === 'call') return !/^(?:mock|getMock)[A-Z]/.test(use.path.at(-1) ?? '');
  while (cursor.key === 'object') cursor = cursor.parent;
  return RUNS_ARGUMENT.test(passedTo(pastSequence(cursor)));
}

/** The test and the `describe` blocks that a node is in, innermost first, and then the program. */
function blocksAround({ node, parent }: Cursor): t.Node[] {
  if (!parent) return [node];
  return isCall(node) && DEFINES_TESTS.test(rootName(node) ?? '')
    ? [node, ...blocksAround(parent)]
    : blocksAround(parent);
}
