// Vitest is an ES module and this workspace is not, so the other files take its types from here.
import type * as Vitest from 'vitest' with { 'resolution-mode': 'import' };
import type * as Node from 'vitest/node' with { 'resolution-mode': 'import' };

export type {
  Mock,
  RunnerTestCase as Test,
  RunnerTestFile as File,
  RunnerTestSuite as Suite,
  SuiteCollector,
  TestContext,
} from 'vitest' with { 'resolution-mode': 'import' };
export type { Plugin } from 'vitest/config' with { 'resolution-mode': 'import' };
export type {
  PoolOptions,
  PoolWorker,
  VitestPluginContext,
  WorkerRequest,
  WorkerResponse,
} from 'vitest/node' with { 'resolution-mode': 'import' };

/** The exports of `vitest`. */
export type VitestApi = typeof Vitest;

/** The exports of `vitest/node`. */
export type VitestNode = typeof Node;

/** Vitest's own runner, or a user's, which need not have every method. */
export type TestRunner = Vitest.VitestTestRunner & { config: Vitest.SerializedConfig };
