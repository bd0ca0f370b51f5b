import { notAName, unknownToOverride } from '../messages/targets';
import { isEsModule } from '../modules/module-shapes';
import type { Origins } from '../modules/origins';
import type { Environment } from '../reach/environment';
import { fixedAt } from '../reach/overrides';
import type { Ownership } from '../scopes/ownership';
import { Refusal } from '../scopes/refusal';
import type { Scope } from '../scopes/scope';
import { requireAccess, type Target } from '../targets/target';
import type { Targets } from '../targets/targets';
import type { Holder } from '../values/basics';
import { builtInName } from '../values/built-ins';
import { isData } from '../values/kinds';
import type { Installer } from './installer';
import { readOptions } from './options';

interface Needs {
  ownership: Ownership;
  environment: Environment;
  origins: Origins;
  targets: Targets;
  installer: Installer;
}

/** Replaces an exported constant or an object's property in the current scope. */
export function override(
  needs: Needs,
  given: unknown,
  key: unknown,
  value: unknown,
  rawOptions: unknown,
): void {
  const { ownership, environment, targets, installer } = needs;
  const scope = ownership.scopeToSetUp('override');
  const target = targets.find('override', given);
  const { verify } = readOptions('override', rawOptions, ['verify']);
  if (typeof key !== 'string' && typeof key !== 'symbol') throw new Refusal(notAName('override', key));
  if (environment.is(target.value)) return environment.set(scope, target.value, key, value);
  if (key === 'default' && isOneValue(target)) return overrideWhole(needs, scope, target, value);
  if (verify !== false && !(key in target.value) && target.read(key) === undefined) {
    throw new Refusal(unknownToOverride(targets.unknownName(target, key, target.keys())));
  }

  const place = targets.value(target, key, 'data');
  requireAccess([place]);
  installer.replace(scope, place, fixedAt(value));
}

/** Whether a module's default export is all of `module.exports`, as with JSON. */
function isOneValue({ isModule, origin, value }: Target): boolean {
  if (!isModule || !origin || isEsModule(value) || builtInName(value)) return false;
  // The interop copy of a primitive has nothing but its `default`.
  return !('default' in value) || Object.keys(value).length === 1;
}

function overrideWhole(
  { origins, targets, installer }: Needs,
  scope: Scope,
  module: Target,
  value: unknown,
): void {
  const keys = [module.origin!, origins.locate(module.origin!.file, ['default'])!];
  const bypass = { label: module.label, keepable: [], exports: keys, unpatched: module.origin };
  installer.replace(scope, { kind: 'data', path: [], keys, bypass }, fixedAt(value));
  // Whoever imports one of its names gets that of the new value.
  for (const key of isData(module.value) ? [] : module.keys().filter((name) => name !== 'default')) {
    const origin = module.originOf(key)!;
    installer.replace(
      scope,
      { ...targets.value(module, key, 'data'), keys: [origin], patch: undefined, bypass: undefined },
      fixedAt((value as Holder | undefined)?.[key]),
    );
  }
}
