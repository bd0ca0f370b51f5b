import { interceptFacts, logFacts } from '../calls/facts';
import { explanation } from '../messages/notes';
import { spiesIn } from '../targets/parts';
import { findTarget } from '../targets/recognition';
import type { VerbNeeds } from './verb-needs';

/** The current scope's intercepts and calls, as text. */
export function explain(needs: VerbNeeds, given: unknown): string {
  const { ownership, messenger, mocks, logs } = needs;
  const scope = ownership.scopeFor('explain');
  const scopeLogs = logs.of(scope);
  const target = given === undefined ? undefined : findTarget(needs, 'explain', given);
  const known = new Set([...mocks.spiesOf(scope), ...scopeLogs.called()]);
  const asked = target ? spiesIn(needs, 'explain', target) : known;
  const functions = [...asked]
    .filter((spy) => known.has(spy))
    .map((spy) => ({
      log: logFacts(messenger, spy, scopeLogs.logOf(spy)),
      intercepts: interceptFacts(messenger, scope, mocks.interceptsOf(scope, spy)),
    }));
  return explanation(scope.kind === 'file' ? scope.name : `"${scope.name}"`, target?.label, functions);
}
