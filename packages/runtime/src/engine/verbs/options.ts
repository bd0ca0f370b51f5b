import { suggest } from '../messages/suggest';
import { Refusal } from '../scopes/refusal';
import { isFn, isPlain, type Holder } from '../values/basics';
import { printValue } from '../values/print';

/** Checks a verb's options. Those in `flags` are booleans; those in `others` are the verb's to check. */
export function readOptions(verb: string, options: unknown, flags: string[], others: string[] = []): Holder {
  if (options === undefined) return {};
  const names = [...flags, ...others];
  if (!isPlain(options)) {
    const hint =
      typeof options === 'string'
        ? ` For one function alone, write intercept(target, '${options}', action).`
        : ' For a fake in place of a factory, write mock(target, { with: fake }).';
    throw new Refusal(
      `The options of ${verb}() must be an object, but they are ${printValue(options)}.\n\n` +
        `Its options are: ${names.join(', ')}.${verb === 'mock' ? hint : ''}`,
    );
  }
  for (const [name, value] of Object.entries(options)) {
    if (!names.includes(name)) {
      const hint = verb === 'mock' && isFn(value) ? ` For a fake, write { with: { ${name} } }.` : '';
      throw new Refusal(`${verb}() has no option "${name}".\n\n${suggest(name, names)}${hint}`);
    }
    if (flags.includes(name) && value !== undefined && typeof value !== 'boolean') {
      throw new Refusal(
        `The "${name}" option of ${verb}() must be true or false, but it is ${printValue(value)}.`,
      );
    }
  }
  return options;
}
