import type { ActiveMocks } from '../calls/active-mocks';
import type { RunnerMocks, RunnerMockSpies } from '../calls/runner-mocks';
import type { Spy } from '../calls/spy';
import type { CompiledModules } from '../modules/compiled-module';
import type { Declarations } from '../modules/declarations';
import type { EarlyUses } from '../modules/early-uses';
import type { ModuleNeeds } from '../modules/module-forms';
import type { Origin } from '../modules/origins';
import type { ClientView, ClientViews } from '../properties/client-views';
import type { Globals } from '../properties/globals';
import type { Overridable, Override, Overrides } from '../properties/overrides';
import type { Patch } from '../properties/patch';
import type { Properties } from '../properties/properties';
import type { Ownership } from '../scopes/ownership';
import { Refusal } from '../scopes/refusal';
import type { Messenger } from '../scopes/messenger';
import type { BuiltInstances } from '../sites/built-instances';
import type { Reloads } from '../sites/reloads';
import type { ExportSpies } from '../stand-ins/export-spies';
import type { StandIns } from '../stand-ins/stand-ins';
import type { Holder, Key } from '../values/basics';

/** Whatever a verb is pointed at: a module, a class, a function, a component or an object. */
export interface Target {
  /** The real thing, behind any stand-in, view or interop copy. */
  readonly value: Holder;
  /** The spy of the stand-in or stub that the verb was given, if it was given one. */
  readonly spy?: Spy;
  /** The export that it is, or the module. */
  readonly origin?: Origin;
  readonly isModule: boolean;
  /** Whether the test named it, as opposed to something that holds it. */
  readonly isNamed: boolean;
  /** What messages call it. */
  readonly label: string;
  /** The names of all its exports or properties. */
  keys(): string[];
  /** The names of its functions. */
  names(): string[];
  /** The real value of one of its properties. */
  read(key: Key): unknown;
  /** Where one of its exports is declared. */
  originOf(key: Key): Origin | undefined;
}

/** How the reads of one property can be reached. With neither field set, the shim reaches them. */
export interface Access {
  patch?: Patch;
  /** Why nothing can. */
  refusal?: string;
}

/** One function of a target, with what it takes to reach it. Finding these changes nothing that a test sees. */
export interface TargetFunction extends Access {
  kind: 'function';
  spy: Spy;
  /** The names that lead to it from the target. */
  path: Key[];
  /** The values that compiled code may have kept at load time, out of the shim's reach. */
  keepable: object[];
  /** Whether the test named it, as opposed to something that holds it. */
  isNamed?: boolean;
  /** The bound methods and arrow fields of existing instances, which stand for this method of their class. */
  ownCopies?: TargetFunction[];
}

/** A property or export of a target whose value may be replaced. */
export interface TargetValue extends Access {
  /** `inner` holds or may give another client, `accessor` is a class's getter or setter, `data` is any other. */
  kind: 'inner' | 'accessor' | 'data';
  path: Key[];
  /** The property, and the export if it is one. */
  keys: Overridable[];
  /** The spy of the function that is there, if it has ever been mocked. */
  spy?: Spy;
  /** Set where code may have had the real value before it was replaced, or may get it without the shim. */
  realValue?: RealValue;
  /** For an accessor that its class inherits, the same property of each base class. */
  inherited?(): Overridable[];
  /** Reads an inner client so that it is the same object each time. */
  readInner?(real: () => unknown): unknown;
}

/**
 * How code may still have the real value after it was replaced. It is used to warn of an override that nothing read.
 */
export interface RealValue {
  label: string;
  /** The real things that, once kept, no replacement reaches. */
  keepable: unknown[];
  /** The exports that are replaced, for whoever reads them after that. */
  exports: Origin[];
  /** The export that leads to it, where only the shim can show the replacement. */
  unpatched?: Origin;
}

/** Something in a target that `mock` takes over. */
export type Part = TargetFunction | TargetValue;

/** What it takes to find a target and its parts. */
export interface TargetNeeds extends ModuleNeeds {
  ownership: Ownership;
  messenger: Messenger;
  active: ActiveMocks;
  ofRunner: RunnerMocks;
  runnerMocks: RunnerMockSpies;
  compiled: CompiledModules;
  declarations: Declarations;
  earlyUses: EarlyUses;
  standIns: StandIns;
  spies: ExportSpies;
  globals: Globals;
  properties: Properties;
  overrides: Overrides;
  clients: ClientViews;
  reloads: Reloads;
  instances: BuiltInstances;
}

/** Puts names in front of the paths of some parts. */
export function under<T extends Part>(keys: Key[], parts: T[]): T[] {
  return parts.map((each) => ({ ...each, path: [...keys, ...each.path] }));
}

/** The functions among some parts. */
export function functionsIn(parts: Part[]): TargetFunction[] {
  return parts.filter((part) => part.kind === 'function');
}

/** Refuses what cannot be reached. A verb that only reads has no need to. */
export function requireAccess(accesses: Access[]): void {
  const blocked = accesses.find(({ refusal }) => refusal);
  if (blocked) throw new Refusal(blocked.refusal!);
}

/** The override that shows an inner client through a view. */
export function shownThrough({ readInner }: TargetValue, view: ClientView): Override {
  return { read: (real) => view.show(readInner ? readInner(real) : real()), writes: 'real' };
}
