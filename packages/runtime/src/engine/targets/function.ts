import type { RunnerMockSpies } from '../calls/runner-mocks';
import { notImported } from '../messages/targets';
import type { ImportedValues } from '../modules/imported-values';
import type { Origin } from '../modules/origins';
import type { ExportSpies } from '../reach/export-spies';
import type { Globals } from '../reach/globals';
import { Refusal } from '../scopes/refusal';
import type { Fn, Holder, Key } from '../values/basics';
import { nameOf } from '../values/read';
import type { Recognition } from './recognition';
import type { Target, TargetFunction } from './target';

/** Finds the spy of a function that a verb was given by its value. */
export class FunctionTargets {
  constructor(
    private readonly recognition: Recognition,
    private readonly imported: ImportedValues,
    private readonly spies: ExportSpies,
    private readonly globals: Globals,
    private readonly runnerMocks: RunnerMockSpies,
  ) {}

  /** Where a function is, if it is known as an object's method or as a global, and not as an export. */
  placeOf(target: Target): { holder: Holder; key: Key } | undefined {
    if (target.spy?.method) return target.spy.method;
    if (this.isReachedFromInside(target)) return undefined;
    const found = target.isModule ? undefined : this.imported.importOf(target.value);
    if (found || target.origin) return found?.method;
    const name = nameOf(target.value);
    return this.globals.read(name) === target.value ? { holder: this.globals.object, key: name } : undefined;
  }

  /** An exported function, or one of the runner's mocks. */
  exported(verb: string, target: Target, fn: Fn & Holder): TargetFunction {
    const origin = this.originOf(target, fn);
    const isReachable = origin ?? target.spy ?? (target.isModule || this.imported.importOf(fn));
    const { runnerMocks } = this;
    if (this.isReachedFromInside(target) || (!isReachable && runnerMocks.mocks.includes(fn))) {
      return { kind: 'function', spy: runnerMocks.of(fn), path: [], keepable: [] };
    }
    this.recognition.requirePlugin();
    if (!isReachable) throw new Refusal(notImported(verb, fn));
    return {
      kind: 'function',
      spy: target.spy ?? this.spies.of(fn, origin, origin?.name),
      path: [],
      keepable: [fn],
    };
  }

  /** Whether a target is one of the runner's mocks, to which no import led when a verb first took it. */
  isReachedFromInside({ value }: Target): boolean {
    return this.runnerMocks.find(value) !== undefined;
  }

  private originOf(target: Target, fn: Holder): Origin | undefined {
    if (target.isModule) return target.originOf('default');
    return target.origin ?? (target.spy && this.spies.originOf(target.spy)) ?? this.imported.exporterOf(fn);
  }
}
