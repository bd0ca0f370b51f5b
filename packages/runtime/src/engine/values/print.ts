import { types } from 'node:util';
import { format, type NewPlugin } from 'pretty-format';
import { isArray, isFn, isHolder, isNamespace, isProxy, type Holder } from './basics';
import { realOf, stubs } from './identity';
import { isMatcher } from './kinds';
import { comparedKeys, nameOf, peek, read, UNSEEN } from './read';

/** Shortens a text, marking the cut. */
export function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** Text that prints as it is, with any contents after it, as an instance has its class's name. */
class Label {
  constructor(
    readonly text: string,
    readonly contents?: object,
  ) {}
}

const plugin: NewPlugin = {
  test: (value) => value instanceof Label,
  serialize: ({ text, contents }: Label, config, indentation, depth, refs, printer) =>
    contents ? `${text} ${printer(contents, config, indentation, depth, refs)}` : text,
};

interface Size {
  depth: number;
  width: number;
  values: number;
  text: number;
}

/** A small copy of a value that is safe to print: making it runs none of the user's getters or proxy traps. */
function inert(given: unknown, size: Size, ancestors: unknown[] = []): unknown {
  if (typeof given === 'string') return clip(given, size.text);
  if (!isHolder(given)) return given;
  const value = realOf(given);
  const label = labelOf(value);
  if (label !== undefined) return new Label(clip(label, size.text));
  if (ancestors.includes(value)) return new Label('[Circular]');
  const name = nameOf(value);
  if (ancestors.length >= size.depth || size.values <= 0) return new Label(`[${name || 'Object'}]`);

  const part = (member: unknown): unknown => {
    size.values--;
    return member === UNSEEN ? new Label('[Getter]') : inert(member, size, [...ancestors, value]);
  };
  const some = (total: number, at: (index: number) => unknown): unknown[] => {
    const items = Array.from({ length: Math.min(total, size.width) }, (_, index) => part(at(index)));
    return total > items.length ? [...items, new Label(`… ${total - items.length} more`)] : items;
  };

  if (isArray(value)) return some(value.length, (index) => peek(value, String(index)));
  if (types.isTypedArray(value)) {
    return new Label(
      name,
      some(value.length, (index) => value[index]),
    );
  }
  if (types.isMap(value) || types.isSet(value)) {
    const items = types.isMap(value) ? Map.prototype.entries.call(value) : Set.prototype.values.call(value);
    return new Label(
      name,
      some(value.size, () => items.next().value),
    );
  }

  const keys = isNamespace(value) ? Object.getOwnPropertyNames(value) : comparedKeys(value);
  const properties: Holder = Object.create(Object.prototype);
  for (const key of keys.slice(0, size.width)) {
    Object.defineProperty(properties, typeof key === 'string' ? clip(key, size.text) : key, {
      value: part(peek(value, key)),
      enumerable: true,
      configurable: true,
    });
  }
  if (keys.length > size.width) properties['…'] = new Label(`${keys.length - size.width} more`);
  return name === 'Object' || name === '' ? properties : new Label(name, properties);
}

/** The values that print as a few words and not by their properties. */
function labelOf(value: Holder): string | undefined {
  const double = stubs.get(value);
  if (double) return `[${double.name}]`;
  if (isProxy(value)) return '[Proxy]';
  if (isMatcher(value)) return printMatcher(value as unknown as Holder);
  if (isFn(value)) return `[Function ${nameOf(value) || 'anonymous'}]`;
  if (types.isDate(value) || types.isRegExp(value)) return format(value);
  if (types.isNativeError(value)) return `[${nameOf(value)}: ${String(peek(value, 'message'))}]`;
  if (value instanceof URL) return `URL ${value.href}`;
  if (peek(value, 'nodeType') === UNSEEN && peek(value, 'ELEMENT_NODE') === 1) {
    return `<${String(read(value, 'nodeName')).toLowerCase()}>`;
  }
  return undefined;
}

function printMatcher(matcher: Holder): string {
  const sample = peek(matcher, 'sample');
  const name = String(isFn(matcher.toAsymmetricMatcher) ? matcher.toAsymmetricMatcher() : matcher);
  if (name === '[object Object]') return '[matcher]';
  return sample === undefined || isFn(matcher.toAsymmetricMatcher) ? name : `${name} ${printValue(sample)}`;
}

function print(value: unknown, size: Size, min: boolean): string {
  try {
    return format(inert(value, size), {
      plugins: [plugin],
      min,
      printBasicPrototype: false,
      callToJSON: false,
      escapeString: false,
    });
  } catch {
    return '[unprintable]';
  }
}

/** A value on one short line. */
export function printValue(value: unknown): string {
  const text = print(value, { depth: 3, width: 8, values: 30, text: 80 }, true);
  return clip(text.replaceAll('\n', '\\n'), 160);
}

/** A value over several lines, for a diff. */
export function printLines(value: unknown): string[] {
  return print(value, { depth: 8, width: 100, values: 500, text: 300 }, false).split('\n');
}

/** A call, as `send("ada", 2)`. Without `args` it stands for any call. */
export function printCall(label: string, args: readonly unknown[] | undefined): string {
  const shown = args?.slice(0, 10).map(printValue) ?? ['…'];
  if (args && args.length > shown.length) shown.push('…');
  return `${label}(${clip(shown.join(', '), 240)})`;
}
