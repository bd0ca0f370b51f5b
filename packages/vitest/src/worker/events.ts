import { checkCollector } from '../internals';
import { on } from '../runner-events';
import type { SuiteCollector, TestRunner } from '../vitest-types';
import type { TestFiles } from './test-files';

/** Makes a runner pass Vitest's events on, beside whatever it does with them itself. */
export function listen(runner: TestRunner, files: TestFiles): void {
  // Vitest does not wait for `onCollectStart`, and passes it on only after a round trip to the main process.
  const { importFile, onAfterRunFiles } = runner;
  runner.importFile = async (path, source) => {
    const { vitest, version } = files.worker;
    const top = vitest.TestRunner.getCurrentSuite();
    checkCollector(version, top);
    await files.start(runner, top.file!);
    const exports = await importFile.call(runner, path, source);
    if (source === 'collect') for (const task of top.tasks) followDefinition(task, files);
    return exports;
  };
  runner.onAfterRunFiles = async (all) => {
    await files.finish();
    await onAfterRunFiles?.call(runner, all);
  };
  on(runner, 'onBeforeRunFiles', () => files.endLoading());
  on(runner, 'onBeforeRunSuite', (suite) => files.lifecycle?.startBlock(suite));
  on(runner, 'onAfterRunSuite', (suite) => files.lifecycle?.finishBlock(suite));
  on(runner, 'onBeforeTryTask', (test) => files.lifecycle?.startTry(test));
}

/** The body of a `describe` runs when Vitest collects it, which is no event. So each collector is made to tell. */
function followDefinition(task: SuiteCollector['tasks'][number], files: TestFiles): void {
  if (task.type !== 'collector') return;
  const { collect, tasks, suite } = task;
  task.collect = async (file) => {
    files.enterBlock(suite!);
    try {
      return await collect(file);
    } finally {
      files.leaveBlock();
    }
  };
  // A nested block is collected as soon as the body around it has run.
  Object.defineProperty(tasks, 'push', {
    value(child: (typeof tasks)[number]) {
      followDefinition(child, files);
      return Array.prototype.push.call(tasks, child);
    },
  });
}
