import type { ActiveMocks } from '../calls/active-mocks';
import type { Mocks } from '../calls/mocks';
import type { CompiledModules } from '../modules/compiled-module';
import type { Declarations } from '../modules/declarations';
import type { EarlyUses } from '../modules/early-uses';
import type { ImportedValues } from '../modules/imported-values';
import type { Namespaces } from '../modules/namespaces';
import type { Origins } from '../modules/origins';
import type { SiteCaches } from '../modules/site-caches';
import type { Overrides } from '../properties/overrides';
import type { Patches } from '../properties/patches';
import type { Properties } from '../properties/properties';
import type { Ownership } from '../scopes/ownership';
import type { Messenger } from '../scopes/messenger';
import type { ScopeTree } from '../scopes/scope-tree';
import type { ExportSpies } from '../stand-ins/export-spies';
import type { StandIns } from '../stand-ins/stand-ins';
import type { BuiltInstances } from './built-instances';
import type { Pins } from './pins';
import type { Reloads } from './reloads';
import type { Subjects } from './subjects';

/** What it takes to work out a site's value. One object goes through all the steps of a lookup. */
export interface SiteNeeds {
  tree: ScopeTree;
  ownership: Ownership;
  messenger: Messenger;
  mocks: Mocks;
  active: ActiveMocks;
  compiled: CompiledModules;
  declarations: Declarations;
  origins: Origins;
  namespaces: Namespaces;
  imported: ImportedValues;
  earlyUses: EarlyUses;
  caches: SiteCaches;
  spies: ExportSpies;
  standIns: StandIns;
  overrides: Overrides;
  patches: Patches;
  properties: Properties;
  pins: Pins;
  reloads: Reloads;
  subjects: Subjects;
  instances: BuiltInstances;
}
