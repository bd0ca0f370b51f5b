import type { CompiledModule, Site } from './compiled-module';
import type { Origin } from './modules';

/** The places where a module uses any of these exports or modules. Nothing is loaded to find them. */
export function sitesThatImport(module: CompiledModule, origins: (Origin | undefined)[]): Site[] {
  const wanted = new Set(origins.filter((origin) => origin !== undefined));
  const wholeFiles = new Set([...wanted].flatMap(({ file, name }) => (name === undefined ? file : [])));

  return module.importSites().filter((site) => {
    for (let depth = 0; depth <= site.path.length; depth++) {
      const origin = site.origin(depth);
      if (origin && (wanted.has(origin) || wholeFiles.has(origin.file))) return true;
    }
    // A module that is passed around whole may be asked for any of its exports.
    const last = site.origin(site.path.length);
    if (!last || (last.name !== undefined && last.name !== 'default')) return false;
    return [...wanted].some(
      (origin) =>
        origin.file === last.file ||
        (origin.name !== undefined && site.locate([...site.path, origin.name]) === origin),
    );
  });
}
