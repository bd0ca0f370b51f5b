import { notAName, unknownToOverride } from '../messages/targets';
import { isEsModule } from '../modules/module-forms';
import { isEnv, setVariable } from '../properties/env-variables';
import { fixedAt } from '../properties/overrides';
import { Refusal } from '../scopes/refusal';
import type { Scope } from '../scopes/scope';
import { lackingName } from '../targets/functions';
import { valueIn } from '../targets/members';
import { findTarget } from '../targets/recognition';
import { requireAccess, type Target } from '../targets/target';
import type { Holder } from '../values/basics';
import { builtInName } from '../values/built-ins';
import { stubs } from '../values/identity';
import { isData } from '../values/kinds';
import { replaceValue } from './install';
import { readOptions } from './options';
import type { VerbNeeds } from './verb-needs';

/** Replaces an exported constant or an object's property in the current scope. */
export function override(
  needs: VerbNeeds,
  given: unknown,
  key: unknown,
  value: unknown,
  rawOptions: unknown,
): void {
  const { ownership, missed } = needs;
  const scope = ownership.scopeToSetUp('override');
  const target = findTarget(needs, 'override', given);
  const { verify } = readOptions('override', rawOptions, ['verify']);
  if (typeof key !== 'string' && typeof key !== 'symbol') throw new Refusal(notAName('override', key));
  if (isEnv(needs, target.value)) {
    const realValue = { label: `process.env.${String(key)}`, keepable: [], exports: [] };
    return setVariable(needs, scope, target.value, key, missed.watch(scope, realValue, fixedAt(value)));
  }
  if (key === 'default' && isOneValue(target)) return overrideWhole(needs, scope, target, value);
  stubs.get(target.value)?.grow(key, 'verb');
  if (verify !== false && !(key in target.value) && target.read(key) === undefined) {
    throw new Refusal(unknownToOverride(lackingName(needs, target, key, target.keys())));
  }

  const place = valueIn(needs, target, key, 'data');
  requireAccess([place]);
  replaceValue(needs, scope, place, fixedAt(value));
}

/** Whether a module's default export is all of `module.exports`, as with JSON. */
function isOneValue({ isModule, origin, value }: Target): boolean {
  if (!isModule || !origin || isEsModule(value) || builtInName(value)) return false;
  // The interop copy of a primitive has nothing but its `default`.
  return !('default' in value) || Object.keys(value).length === 1;
}

function overrideWhole(needs: VerbNeeds, scope: Scope, module: Target, value: unknown): void {
  const { origins } = needs;
  const keys = [module.origin!, origins.locate(module.origin!.file, ['default'])!];
  const realValue = { label: module.label, keepable: [], exports: keys, unpatched: module.origin };
  replaceValue(needs, scope, { kind: 'data', path: [], keys, realValue }, fixedAt(value));
  // Whoever imports one of its names gets that of the new value.
  for (const key of isData(module.value) ? [] : module.keys().filter((name) => name !== 'default')) {
    const origin = module.originOf(key)!;
    replaceValue(
      needs,
      scope,
      { ...valueIn(needs, module, key, 'data'), keys: [origin], patch: undefined, realValue: undefined },
      fixedAt((value as Holder | undefined)?.[key]),
    );
  }
}
