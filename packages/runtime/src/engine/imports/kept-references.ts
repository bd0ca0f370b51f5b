import { keptReference } from '../messages/targets';
import type { Scope } from '../scopes/scope';
import type { Entry, Target } from '../targets/target';
import type { World } from '../world';
import type { Site } from './compiled-module';
import type { Moment } from './sightings';

/** A place that holds a real function, or its module, out of a mock's reach. */
export interface KeptReference {
  site: Site;
  moment: Moment;
  message(): string;
}

/** The references through which one function of a target may still run for real. */
export function keptReferences(
  world: World,
  scope: Scope,
  { slot, keepable }: Entry,
  target: Target,
): KeptReference[] {
  return keepable.flatMap((value) =>
    world.sightings
      .keptAt(value, scope)
      // An inherited method is one function for every instance, so its bare name says nothing about this one.
      .filter(([site]) => !(slot.member && value === slot.real && site.path.length + site.picks.length === 0))
      .map(([site, moment]) => ({
        site,
        moment,
        message: () => keptReference(world, site, value === slot.real ? slot.label : target.label, moment),
      })),
  );
}
