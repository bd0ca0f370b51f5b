/** What a runner uses to bring its own mocks under the engine's scopes. */
import type { PropertyEditor } from './properties/property-editor';
import type { Ownership } from './scopes/ownership';
import type { Reporter } from './scopes/reporter';

export { beforeEachTick, takeTicks } from './calls/clock';
export type { RunnerCall, RunnerMocks } from './calls/runner-mocks';
export { ADOPT_WORK } from './messages/edits';
export { paragraphs } from './messages/layout';
export type { Address } from './properties/descriptors';
export { Place } from './scopes/place';
export { Refusal } from './scopes/refusal';
export { ScopeLocal } from './scopes/scope-local';

/** The parts of one test file's engine with which a runner gives each test its own share of its mocks. */
export interface Isolation {
  ownership: Pick<Ownership, 'owner' | 'isAdrift' | 'tree'>;
  reporter: Pick<Reporter, 'note' | 'warn' | 'where'>;
  editor: Pick<PropertyEditor, 'edit'>;
}
