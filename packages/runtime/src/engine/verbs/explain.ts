import { interceptFacts, logFacts } from '../calls/evidence';
import type { Mocks } from '../calls/mocks';
import type { Recordings } from '../calls/recording';
import { explanation } from '../messages/notes';
import type { Ownership } from '../scopes/ownership';
import type { Reporter } from '../scopes/reporter';
import type { Targets } from '../targets/targets';

interface Needs {
  ownership: Ownership;
  reporter: Reporter;
  mocks: Mocks;
  recordings: Recordings;
  targets: Targets;
}

/** The current scope's intercepts and calls, as text. */
export function explain({ ownership, reporter, mocks, recordings, targets }: Needs, given: unknown): string {
  const scope = ownership.scopeFor('explain');
  const recording = recordings.of(scope);
  const target = given === undefined ? undefined : targets.find('explain', given);
  const known = new Set([...mocks.spiesOf(scope), ...recording.called()]);
  const asked = target ? targets.spiesOf('explain', target) : known;
  const functions = [...asked]
    .filter((spy) => known.has(spy))
    .map((spy) => ({
      log: logFacts(reporter, spy, recording.logOf(spy)),
      intercepts: interceptFacts(reporter, scope, mocks.interceptsOf(scope, spy)),
    }));
  return explanation(scope.kind === 'file' ? scope.name : `"${scope.name}"`, target?.label, functions);
}
