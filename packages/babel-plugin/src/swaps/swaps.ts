import path from 'node:path';
import type { types as t } from '@babel/core';
import type { Host } from '../host';
import type { DynamicImports } from './dynamic-resolvers';
import type { Marker } from '../source/markers';
import { exists, findFile, hasExtension, identityOf, isRelative, posix, specifierFor } from './module-paths';
import type { Options, Resolver } from '../options';
import type { Specifier } from '../source/specifiers';
import { literalText } from '../syntax/nodes';

/** Applies `overrides`, `resolver` and `resolvers` to the specifiers of one file. */
export class Swaps {
  /** The `import` statements that a dynamic resolver serves. */
  readonly dynamic: DynamicImports = new Map();
  /** The entries of `overrides`, by the identity of what they replace. */
  private readonly overrides = new Map<string, [replaced: string, replacement: string]>();
  private readonly directory: string;
  /** A specifier of this file that has an extension. */
  private readonly sample?: string;

  constructor(
    private readonly host: Host,
    private readonly options: Options,
    specifiers: Specifier[],
  ) {
    const { root, filename } = host;
    this.directory = path.dirname(filename);
    this.sample = specifiers.map(({ node }) => literalText(node) ?? '').find(hasExtension);
    for (const [replaced, replacement] of Object.entries(options.overrides ?? {})) {
      if (isRelative(replaced) && !exists(replaced, root)) {
        throw new Error(
          `The "overrides" option of syringe/babel replaces '${replaced}', but there is no such module in ` +
            `${root}. Paths are relative to Babel's root.`,
        );
      }
      this.overrides.set(identityOf(replaced, root), [replaced, replacement]);
    }
  }

  /**
   * Points one specifier at its replacement, if it has one. `written` is the same specifier in the source, and
   * `injected` is whether `inject` names it.
   */
  apply(compiled: Specifier, written: Specifier, marker: Marker | undefined, injected: boolean): void {
    const { node, statement } = written;
    const named = marker && this.namedResolver(marker);
    const resolver = named ?? (marker || injected ? this.options.resolver : undefined);
    const specifier = literalText(node);
    if (typeof resolver === 'object') {
      if (statement.type !== 'ImportDeclaration') {
        throw this.error(node, 'A dynamic resolver needs an `import` statement. Write this as one.');
      }
      const from = this.located(resolver.dynamic, node, 'The dynamic resolver');
      this.dynamic.set(compiled.statement, { resolver: from, specifier: statement.source.value });
    }
    if (specifier === undefined) {
      if (named) throw this.error(node, 'A resolver runs at compile time, so it needs a string here.');
      return;
    }

    const answer = typeof resolver === 'function' ? this.ask(resolver, specifier, node) : undefined;
    const replacement = answer ?? this.overridden(specifier, node);
    if (replacement === undefined || replacement === specifier) return;
    Object.assign(compiled.node, { type: 'StringLiteral', value: replacement, extra: undefined });
  }

  private ask(resolver: Resolver, specifier: string, at: t.Node): string | undefined {
    let answer: unknown;
    try {
      answer = resolver(specifier, this.host.filename);
    } catch (cause) {
      throw Object.assign(this.error(at, `The resolver threw for '${specifier}': ${cause}`), { cause });
    }
    if (answer === undefined) return undefined;
    if (typeof answer !== 'string' || answer === '') {
      throw this.error(
        at,
        `The resolver must return a specifier or undefined for '${specifier}', but it returned ` +
          `${answer === '' ? 'an empty string' : String(answer)}.`,
      );
    }
    if (isRelative(answer) && !exists(answer, this.directory)) {
      throw this.error(
        at,
        `The resolver answered '${answer}' for '${specifier}', but there is no such module. ` +
          'Its answer is relative to the importer.',
      );
    }
    return this.isSelf(answer, this.directory) ? undefined : answer;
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

  private overridden(specifier: string, at: t.Node): string | undefined {
    const entry = this.overrides.size > 0 && this.overrides.get(identityOf(specifier, this.directory));
    if (!entry || this.isSelf(entry[1], this.host.root)) return undefined;
    return this.located(entry[1], at, `The override of '${entry[0]}'`);
  }

  /** A replacement may import what it replaces. */
  private isSelf(replacement: string, directory: string): boolean {
    return isRelative(replacement)
      ? identityOf(replacement, directory) === identityOf(this.host.filename, directory)
      : posix(this.host.filename).includes(`/node_modules/${replacement}/`);
  }

  /** Turns a module named in the options into a specifier for this file. */
  private located(module: string, beside: t.Node, subject: string): string {
    if (!exists(module, this.host.root)) {
      throw this.error(
        beside,
        `${subject} points to '${module}', but there is no such module in ${this.host.root}. ` +
          "Paths are relative to Babel's root.",
      );
    }
    if (!isRelative(module)) return module;
    const file = findFile(module, this.host.root)!;
    const written = literalText(beside)!;
    // A package's name does not show how this file spells paths. A `.js` file's own name works everywhere.
    const guess = this.sample ?? [module, file].find((name) => /\.[cm]?js$/.test(name)) ?? '';
    return specifierFor(file, this.directory, isRelative(written) ? written : guess);
  }

  private error(at: t.Node | t.Comment, message: string): Error {
    return this.host.source.error(at, message);
  }
}
