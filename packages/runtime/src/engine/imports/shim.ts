import type { Shim } from '@syringe/babel-plugin/protocol';
import type { Holder } from '../values';
import type { World } from '../world';
import type { CompiledModule } from './compiled-module';
import { substitute } from './substitution';

/** The function that every use of an import in one module passes through. */
export function createShim(world: World, module: CompiledModule): Shim {
  const { values, hasMarks } = module;

  function note(value: unknown, index: number): void {
    values[index] = value;
    module.fresh.add(index);
    world.sightings.unread.add(module);
    if (world.loading) module.ranEarly.add(index);
  }

  return (value, index) => {
    const changed = values[index] !== value;
    if (changed) note(value, index);
    // The preamble calls the shim once with no site, only to register the module.
    if ((world.epoch === 0 && !hasMarks) || index === undefined) return value;

    const site = module.site(index);
    if (!changed && site.quietIn === world.epoch) {
      const { quietExport } = site;
      if (!quietExport || (value as Holder)[site.path[0]] === quietExport.value) return value;
    }
    return substitute(world, site, value);
  };
}
