import { builtInName } from '../imports/built-ins';
import { Target } from '../targets/target';
import { notAName } from '../messages/targets';
import type { World } from '../world';
import { applyPatch } from './reach';

/** Replaces an exported constant or an object's property in the current scope. */
export function override(world: World, given: unknown, key: unknown, value: unknown): void {
  const scope = world.ownership.scopeToSetUp('override');
  const target = new Target(world, 'override', given);
  const holder = target.value;
  if (typeof key !== 'string' && typeof key !== 'symbol') throw world.misuse(notAName('override', key));
  // An environment variable that is not set yet is as good a name as any.
  if (!(key in holder) && holder !== world.host.global.process?.env) {
    throw world.misuse(target.unknownName(key, target.keys()));
  }

  const origin = target.originOf(key);
  const member = world.slots.member(holder, key);
  const patch = target.patchFor(member);
  if (target.isModule && !origin && !patch && !builtInName(holder)) {
    throw world.misuse(
      `override() cannot tell which module "${String(key)}" belongs to.\n\n` +
        "Get the module with `import * as Name from '…'`, or with require() or import() of a literal path.",
    );
  }

  for (const overridden of origin ? [origin, member] : [member]) {
    overridden.overridden = true;
    scope.overrides.set(overridden, value);
  }
  applyPatch(world, scope, patch);
  world.modules.unsettle();
}
