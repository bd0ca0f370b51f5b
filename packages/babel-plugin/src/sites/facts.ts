import type { Module } from '../modules/module';
import type { Binding, ClassFacts, ModuleFacts, Parameter, SiteFacts } from '../protocol';
import type { Cursor } from '../syntax/cursor';
import type { Site } from './find-sites';

/** Puts what the plugin saw of a module into the form that the runtime reads. */
export function describeModule(
  module: Module,
  sites: Site[],
  declared: ClassFacts[],
  lineOf: (cursor: Cursor) => number,
): ModuleFacts {
  const classes = declared.filter(({ local }) => module.top.find(local));
  const bindings: Binding[] = [];
  const numbers = new Map<string, number>();

  function numberOf(binding: Binding): number {
    const key = JSON.stringify(binding);
    if (!numbers.has(key)) numbers.set(key, bindings.push(binding) - 1);
    return numbers.get(key)!;
  }

  function describeSite({ cursor, binding, use: { role, path, picks } }: Site): SiteFacts {
    const facts: SiteFacts = [numberOf(binding), lineOf(cursor), role, cursor.scope.deferred ? 0 : 1, path];
    if (picks) facts.push(picks);
    return facts;
  }

  return {
    bindings,
    sites: sites.map(describeSite),
    ...module.exports.facts,
    classes: classes.map((each) => ({
      ...each,
      parameters: each.parameters?.map((one) => withRequire(one, module)),
    })),
  };
}

/** A parameter's class may come from `require()` too, as in `constructor(mailer = new Mailer())`. */
function withRequire(parameter: Parameter, { top, imports }: Module): Parameter {
  if (parameter.source || !parameter.type) return parameter;
  const [local, ...rest] = parameter.type.split('.');
  const { from, names = [] } = imports.bindings.get(top.find(local)!) ?? {};
  return from === undefined ? parameter : { ...parameter, source: { from, names: [...names, ...rest] } };
}

/** Whether a module has exports or classes that the runtime may be asked about. */
export function declaresAnything({ exports, stars, classes }: ModuleFacts): boolean {
  return Object.keys(exports).length + stars.length + classes.length > 0;
}
