import type { ConstructorParameter } from '../../connection';
import type { Declarations } from '../modules/declarations';
import type { ModuleLoader } from '../modules/module-loader';

/** The parameters of a class's own constructor, if it declares one and the plugin saw it. */
export function parametersOf(
  declarations: Declarations,
  loader: ModuleLoader,
  subject: unknown,
): ConstructorParameter[] | undefined {
  const known = declarations.classOf(subject);
  return known?.facts.parameters?.map(({ name, optional, type, source }) => {
    const { facts, file } = known.module;
    return {
      name,
      optional,
      type,
      local: known.siblings[facts.classes.findIndex(({ local }) => local === type)],
      imported: source && {
        specifier: source.from!,
        importer: file,
        names: source.names,
        esm: facts.esm === true,
        load: loader.import?.bind(loader, source.from!, file),
      },
    };
  });
}
