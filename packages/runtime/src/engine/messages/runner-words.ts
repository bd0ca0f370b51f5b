/** What messages say where the answer depends on the test runner. */
export interface RunnerWords {
  /** As in "Jest". */
  name: string;
  /** What loads a module a second time. */
  reloadedBy: string;
  /** How to have the plugin compile a file that it has not, as in "have Jest compile it (see …)". */
  compileIt: string;
  /** Another way to reach such a file, if there is one, as in "replace the imported module …". */
  reachIt?: string;
  /** How to make a specifier mean another file, as in "with moduleNameMapper". */
  withAlias: string;
  /** How the option `maxCalls` is written. */
  maxCalls: string;
  /** The paragraphs that say how to add the plugin. */
  addPlugin: string;
}
