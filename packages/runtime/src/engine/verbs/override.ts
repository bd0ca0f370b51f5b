import { notAName } from '../messages/targets';
import type { Globals } from '../reach/globals';
import type { Overrides } from '../reach/overrides';
import type { PatchKeeper } from '../reach/patch-keeper';
import type { Properties } from '../reach/properties';
import type { Shims } from '../reach/shim';
import type { Ownership } from '../scopes/ownership';
import { Refusal } from '../scopes/refusal';
import type { Members } from '../targets/members';
import { requireAccess } from '../targets/target';
import type { Targets } from '../targets/targets';
import type { Holder } from '../values/basics';
import { builtInName } from '../values/built-ins';

interface Needs {
  ownership: Ownership;
  globals: Globals;
  overrides: Overrides;
  properties: Properties;
  keeper: PatchKeeper;
  shims: Shims;
  members: Members;
  targets: Targets;
}

/** Replaces an exported constant or an object's property in the current scope. */
export function override(
  { ownership, globals, overrides, properties, keeper, shims, members, targets }: Needs,
  given: unknown,
  key: unknown,
  value: unknown,
): void {
  const scope = ownership.scopeToSetUp('override');
  const target = targets.find('override', given);
  const holder = target.value;
  if (typeof key !== 'string' && typeof key !== 'symbol') throw new Refusal(notAName('override', key));
  // An environment variable that is not set yet is as good a name as any.
  const isEnvironment = holder === (globals.object.process as Holder | undefined)?.env;
  if (!(key in holder) && !isEnvironment) throw new Refusal(targets.unknownName(target, key, target.keys()));

  const origin = target.originOf(key);
  const access = members.access(target, key);
  requireAccess([access]);
  if (target.isModule && !origin && !access.patch && !builtInName(holder)) {
    throw new Refusal(
      `override() cannot tell which module "${String(key)}" belongs to.\n\n` +
        "Get the module with `import * as Name from '…'`, or with require() or import() of a literal path.",
    );
  }

  if (origin) overrides.set(scope, origin, value);
  overrides.set(scope, properties.of(holder, key), value);
  if (access.patch) keeper.need(scope, access.patch);
  shims.mocksChanged();
}
