/** What a runner uses to bring its own mocks under the engine's scopes. */
import type { Parts } from './assembly';
import { PropertyEditor } from './properties/property-editor';
import { PropertyEdits } from './properties/property-edits';
import type { Ownership } from './scopes/ownership';
import type { Messenger } from './scopes/messenger';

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
  messenger: Pick<Messenger, 'note' | 'warn' | 'where'>;
  editor: Pick<PropertyEditor, 'edit'>;
}

/** Builds them. Few files ask, so the others do without the editor. */
export function isolationOf(parts: Parts): Isolation {
  const { ownership, messenger, pending, patches, globals, properties, overrides } = parts;
  const edits = new PropertyEdits(ownership, messenger, pending, patches, globals);
  return { ownership, messenger, editor: new PropertyEditor(properties, overrides, edits) };
}
