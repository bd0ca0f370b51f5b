import type { CompiledModule } from './compiled-module';
import type { Origin, Origins } from './origins';
import type { Site } from './site';

/** The places where a module uses any of these exports or modules. Nothing is loaded to find them. */
export function sitesThatImport(
  origins: Origins,
  module: CompiledModule,
  asked: (Origin | undefined)[],
): Site[] {
  const wanted = new Set(asked.filter((origin) => origin !== undefined));
  const wholeFiles = new Set([...wanted].flatMap(({ file, name }) => (name === undefined ? file : [])));

  function readsOne(site: Site): boolean {
    for (let depth = 0; depth <= site.path.length; depth++) {
      const origin = origins.at(site, depth);
      if (origin && (wanted.has(origin) || wholeFiles.has(origin.file))) return true;
    }
    return false;
  }

  /** A module that is passed around whole may be asked for any of its exports. */
  function passesOnItsModule(site: Site): boolean {
    const last = origins.at(site, site.path.length);
    if (!last || (last.name !== undefined && last.name !== 'default')) return false;
    const isExported = (origin: Origin): boolean =>
      origin.name !== undefined && origins.from(site, [...site.path, origin.name]) === origin;
    return [...wanted].some((origin) => origin.file === last.file || isExported(origin));
  }

  return module.importSites().filter((site) => readsOne(site) || passesOnItsModule(site));
}

/** The places where a module reads one of these exports as it loads. */
export function sitesThatReadAtLoad(origins: Origins, module: CompiledModule, exports: Origin[]): Site[] {
  const reads = (site: Site): boolean =>
    [0, ...site.path.keys()].some((_, depth) => exports.includes(origins.at(site, depth)!));
  return module.importSites().filter((site) => site.atLoad && reads(site));
}
