import type { Shim } from '../../../../babel-plugin/build/protocol';
import { createCaller } from '../targets/stand-in';
import { Carrier } from '../targets/stand-in-registry';
import type { Holder } from '../values';
import type { World } from '../world';
import type { CompiledModule, Shortcut } from './compiled-module';
import { Substitution } from './substitution';

/**
 * The function that the uses of imports in one module pass through. It looks at a site once, and where the
 * answer cannot change before the next verb, it leaves that answer for the next use.
 */
export function createShim(world: World, module: CompiledModule): Shim {
  const { values, quiet, shortcuts, takenBy, hasMarks } = module;
  const { ownership, modules, sightings } = world;

  function note(value: unknown, index: number): void {
    values[index] = value;
    quiet[index] = quiet;
    shortcuts[index] = undefined;
    module.fresh.add(index);
    sightings.unread.add(module);
  }

  function noteTaken(index: number): void {
    // A reference kept at load time stays kept, whatever passes through the site later.
    if (world.settingUp && takenBy[index] !== 'load') takenBy[index] = world.settingUp;
  }

  function look(value: unknown, index: number): unknown {
    modules.settled.add(module);
    if (!modules.anyMocked && !hasMarks) {
      noteTaken(index);
      return (quiet[index] = value);
    }

    const site = module.site(index);
    const substitution = new Substitution(world, site);
    const result = substitution.of(value);
    site.replaced = !Object.is(result, value);
    if (!site.replaced) noteTaken(index);
    const { varies, callee } = substitution;
    if (varies) return result;
    if (!callee) return (quiet[index] = value);

    const caller = createCaller(world, callee.slot, callee.fn, site);
    const [key] = site.path;
    const mocked = key === undefined ? caller : new Carrier(value, key, caller);
    return take((shortcuts[index] = { ...callee, key, mocked }), value);
  }

  const take = ({ slot, mocked }: Shortcut, value: unknown): unknown =>
    ownership.mayBeTaken(slot) ? mocked : value;

  const shim = (value: unknown, index: number): unknown => {
    // The preamble calls with no site, only to register the module.
    if (index === undefined) return value;
    if (values[index] !== value) note(value, index);
    const shortcut = shortcuts[index];
    const holds = shortcut && (shortcut.key === undefined || (value as Holder)[shortcut.key] === shortcut.fn);
    return holds ? take(shortcut, value) : look(value, index);
  };
  return Object.assign(shim, { quiet });
}
