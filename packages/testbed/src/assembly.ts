import type { Connection } from '@syringe/runtime/connection';
import type { AnyClass } from '@syringe/runtime/types';
import { dependenciesOf, type Dependency, type Token } from './dependencies';

/** What a test bed was told about one dependency. */
export type Choice =
  { kind: 'exposed' } | { kind: 'final'; value: unknown } | { kind: 'impl'; preset(): object };

/** What messages call a token. */
export function tokenName(token: unknown): string {
  return typeof token === 'function' ? token.name : String(token);
}

/** One build of a unit, with the doubles that it was given. */
export class Assembly {
  private readonly built = new Map<Token, unknown>();
  /** Other names for what is in `built`. */
  private readonly aliases = new Map<Token, Token>();

  constructor(
    private readonly engine: Connection,
    private readonly subject: AnyClass,
    private readonly choices: Map<Token, Choice>,
  ) {}

  /** Builds the unit. */
  async build(): Promise<unknown> {
    const unit = await this.construct([this.subject]);
    for (const [token, { kind }] of this.choices) {
      if (!this.built.has(token)) throw this.unknown(`${kind === 'exposed' ? 'expose' : 'mock'}()`, token);
    }
    return unit;
  }

  /** The double for a dependency. */
  get(asked: Token): unknown {
    const token = this.built.has(asked) ? asked : (this.aliases.get(asked) ?? asked);
    if (!this.built.has(token)) throw this.unknown('unitRef.get()', token);
    const kind = this.choices.get(token)?.kind;
    if (kind !== 'exposed' && kind !== 'final') return this.built.get(token);
    const name = tokenName(token);
    throw this.engine.misuse(
      kind === 'exposed'
        ? `unitRef.get() cannot give ${name}: it is exposed, so it is real and not a double.\n\n` +
            `Check its effects through the unit, or remove expose(${name}). ${this.retrievable()}`
        : `unitRef.get() cannot give ${name}: it is final, so it cannot be changed or checked.\n\n` +
            `To preset it and still get it, use .mock(${name}).impl(…). ${this.retrievable()}`,
    );
  }

  /** Builds the last class of `path` for real. The ones before it are waiting for it. */
  private async construct(path: AnyClass[]): Promise<unknown> {
    const subject = path.at(-1)!;
    const args: unknown[] = [];
    const properties: Record<string | symbol, unknown> = {};
    for (const dependency of await dependenciesOf(this.engine, subject)) {
      const value = await this.supply(dependency, path);
      if (dependency.property === undefined) args.push(value);
      else properties[dependency.property] = value;
    }
    return Object.assign(Reflect.construct(subject, args), properties);
  }

  private async supply(dependency: Dependency, path: AnyClass[]): Promise<unknown> {
    const { type, aliases, optional, place } = dependency;
    const token = dependency.token ?? aliases.find((alias) => this.choices.has(alias));
    if (token === undefined) {
      if (optional) return undefined;
      throw this.engine.misuse(
        `The test bed cannot find a class for ${place}.\n\n` +
          `Supply it by name: .mock('${aliases[0]}').impl(() => ({})) for a double, or .mock('${aliases[0]}').final(value). ` +
          "A parameter's class is found if it is a top-level class, named directly, in a file that the plugin compiled.",
      );
    }
    if (dependency.token === undefined) for (const alias of aliases) this.aliases.set(alias, token);
    if (this.built.has(token)) return this.built.get(token);

    const choice = this.choices.get(token);
    let value: unknown;
    if (choice?.kind === 'final') value = choice.value;
    else if (choice?.kind === 'exposed') value = await this.construct(this.extend(path, token as AnyClass));
    else {
      // An abstract class has no methods at run time, so the double cannot refuse names.
      value = type ? this.engine.double(type, { verify: false }) : this.engine.double();
      if (choice) Object.assign(value as object, this.checked(choice.preset(), type));
    }
    this.built.set(token, value);
    return value;
  }

  /** Refuses a function that the class surely lacks: it would never be called. */
  private checked(preset: object, type: AnyClass | undefined): object {
    const names = type && this.engine.membersOf(type);
    if (!names) return preset;
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(preset ?? {}))) {
      if (typeof value !== 'function' || names.includes(name) || name in Object.prototype) continue;
      throw this.engine.misuse(
        `impl() gives ${type.name} a function "${name}", but the class has no such member.\n\n` +
          `${this.engine.suggest(name, names)} To add one that it lacks, assign it to unitRef.get(…), or use final().`,
      );
    }
    return preset;
  }

  private extend(path: AnyClass[], next: AnyClass): AnyClass[] {
    if (!path.includes(next)) return [...path, next];
    throw this.engine.misuse(
      `The exposed classes need each other: ${[...path.slice(path.indexOf(next)), next].map(tokenName).join(' → ')}.\n\n` +
        'Leave one of them unexposed, so that a double breaks the cycle.',
    );
  }

  private unknown(verb: string, token: Token): Error {
    const name = tokenName(token);
    const names = [...this.built.keys()].map(tokenName);
    const advice = names.includes(name)
      ? `It has another ${name}. Pass the very class or token that its constructor names.`
      : this.engine.suggest(name, names);
    return this.engine.misuse(
      `${verb} names ${name}, but ${this.subject.name} has no such dependency.\n\n${advice}`,
    );
  }

  private retrievable(): string {
    const tokens = [...this.built.keys()].filter(
      (token) => (this.choices.get(token)?.kind ?? 'impl') === 'impl',
    );
    return `The doubles are: ${tokens.map(tokenName).join(', ') || 'none'}.`;
  }
}
