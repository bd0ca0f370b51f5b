import path from 'node:path';
import type { BabelFile, types as t } from '@babel/core';
import type { Marker, Markers } from './markers';
import { exists, findFile, identityOf, isRelative, specifierFor } from './module-paths';
import type { Options } from './options';

/** Applies `overrides`, `resolver` and `resolvers` to the specifiers of one file. */
export class Swaps {
  /** The imports that a dynamic resolver serves, with the specifier of that resolver. */
  readonly dynamic = new Map<t.Node, string>();
  private readonly written = new Map<string, string>();
  private readonly seen = new WeakSet<t.Node>();
  private readonly directory: string;

  constructor(
    private readonly file: BabelFile,
    private readonly options: Options,
    private readonly markers: Markers,
    private readonly root: string,
    private readonly filename: string,
  ) {
    this.directory = path.dirname(filename);
    for (const replaced of Object.keys(options.overrides ?? {})) {
      if (isRelative(replaced) && !exists(replaced, root)) {
        throw new Error(
          `The "overrides" option of syringe/babel replaces '${replaced}', but there is no such module in ` +
            `${root}. Paths are relative to Babel's root.`,
        );
      }
    }
  }

  /** The specifier as the user wrote it. */
  asWritten(specifier: string | undefined): string | undefined {
    return specifier === undefined ? undefined : (this.written.get(specifier) ?? specifier);
  }

  /** Points one specifier at its replacement, if it has one. `statement` is where a marker would be. */
  apply(literal: t.StringLiteral, statement: t.Node): void {
    // Babel visits a node again when another plugin moves it, and a replacement must not be replaced.
    if (this.seen.has(literal)) return;
    this.seen.add(literal);
    const replacement = this.resolved(literal, statement) ?? this.overridden(literal);
    if (replacement === undefined || replacement === literal.value) return;
    this.written.set(replacement, literal.value);
    literal.value = replacement;
    delete literal.extra;
  }

  private resolved(literal: t.StringLiteral, statement: t.Node): string | undefined {
    const marker = this.markers.on(statement);
    if (!marker && !this.markers.injects(literal.value)) return undefined;
    const resolver = (marker && this.namedResolver(marker)) ?? this.options.resolver;
    if (resolver === undefined) return undefined;
    if (typeof resolver !== 'function') {
      if (statement.type !== 'ImportDeclaration') {
        throw this.error(literal, 'A dynamic resolver needs an `import` statement. Write this as one.');
      }
      this.dynamic.set(statement, this.located(resolver.dynamic, literal, 'The dynamic resolver'));
      return undefined;
    }
    let answer: unknown;
    try {
      answer = resolver(literal.value, this.filename);
    } catch (cause) {
      throw Object.assign(this.error(literal, `The resolver threw for '${literal.value}': ${cause}`), {
        cause,
      });
    }
    if (answer === undefined) return undefined;
    if (typeof answer !== 'string' || answer === '') {
      throw this.error(
        literal,
        `The resolver must return a specifier or undefined for '${literal.value}', but it returned ` +
          `${answer === '' ? 'an empty string' : String(answer)}.`,
      );
    }
    if (isRelative(answer) && !exists(answer, this.directory)) {
      throw this.error(
        literal,
        `The resolver answered '${answer}' for '${literal.value}', but there is no such module. ` +
          'Its answer is relative to the importer.',
      );
    }
    return answer;
  }

  private namedResolver({
    settings,
    comment,
  }: Marker): NonNullable<Options['resolvers']>[string] | undefined {
    const unknown = settings.find((setting) => !setting.startsWith('resolveWith='));
    if (unknown) {
      throw this.error(comment, `@inject has no setting "${unknown}". Its one setting is resolveWith=name.`);
    }
    const name = settings.at(-1)?.slice('resolveWith='.length);
    if (name === undefined) return undefined;
    const resolvers = this.options.resolvers ?? {};
    if (Object.hasOwn(resolvers, name)) return resolvers[name];
    throw this.error(
      comment,
      `There is no resolver named "${name}". Add it to the "resolvers" option of syringe/babel, which has: ` +
        `${Object.keys(resolvers).join(', ') || 'none'}.`,
    );
  }

  private overridden(literal: t.StringLiteral): string | undefined {
    for (const [replaced, replacement] of Object.entries(this.options.overrides ?? {})) {
      if (identityOf(replaced, this.root) !== identityOf(literal.value, this.directory)) continue;
      // The replacement may import what it replaces.
      const self = identityOf(this.filename, this.root);
      const isSelf = isRelative(replacement)
        ? self === identityOf(replacement, this.root)
        : `${self}/`.includes(`/node_modules/${replacement}/`);
      return isSelf ? undefined : this.located(replacement, literal, `The override of '${replaced}'`);
    }
    return undefined;
  }

  /** Turns a module named in the options into a specifier for this file. */
  private located(module: string, beside: t.StringLiteral, subject: string): string {
    if (!exists(module, this.root)) {
      throw this.error(
        beside,
        `${subject} points to '${module}', but there is no such module in ${this.root}. ` +
          "Paths are relative to Babel's root.",
      );
    }
    if (!isRelative(module)) return module;
    const style = /\.[cm]?js$/.test(module) ? module : beside.value;
    return specifierFor(findFile(module, this.root)!, this.directory, style);
  }

  private error(at: t.Node | t.Comment, message: string): Error {
    return this.file.hub.buildError(at as t.Node, message, Error);
  }
}
