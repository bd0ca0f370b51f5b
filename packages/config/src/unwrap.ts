import type { Config } from '@jest/types';
import { isTable, type Settings } from './settings';
import { RUNTIME, TRANSFORMER, type TransformerOptions } from './wrappers';

type Transform = Config.InitialOptions['transform'];

/** The parts of a configuration that `withSyringeConfig` replaces, as the user gave them. */
export interface Unwrapped {
  transform: Transform;
  /** The transformers that an earlier call took from a preset, or from Jest's default. */
  implied?: Transform;
  runtime?: string;
  settings?: Settings;
}

/** Takes off what an earlier call added, as to a shared base, so that the whole is wrapped once. */
export function unwrap({ transform, runtime }: Config.InitialOptions): Unwrapped {
  const ownRuntime = runtime === RUNTIME ? undefined : runtime;
  const own: Transform = {};
  let implied: Transform;
  let earlier: TransformerOptions | undefined;
  for (const [pattern, entry] of isTable(transform) ? Object.entries(transform) : []) {
    if (!Array.isArray(entry) || entry[0] !== TRANSFORMER) {
      own[pattern] = entry;
      continue;
    }
    earlier = entry[1] as unknown as TransformerOptions;
    if (earlier.compiler) (earlier.isImplied ? (implied ??= {}) : own)[pattern] = earlier.compiler;
  }
  if (!earlier) return { transform, runtime: ownRuntime };
  return {
    transform: implied && Object.keys(own).length === 0 ? undefined : own,
    implied,
    runtime: ownRuntime ?? earlier.runtime,
    settings: { syringe: earlier.syringe, plugin: earlier.plugin },
  };
}
