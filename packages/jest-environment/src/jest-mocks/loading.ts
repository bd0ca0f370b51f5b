const RUNTIME = /[\\/]jest-runtime[\\/]/;
/** Tells the runtime's loaders from its other functions that run a test's code, such as `runAllTimers`. */
const LOADER = /require|import|evaluate|load|link|resolve/i;
const FRAMES = 100;

/** Whether Jest is running a module's code or a mock's factory. It has no event for either, so this reads the stack. */
export function isLoadingModule(): boolean {
  const { prepareStackTrace, stackTraceLimit } = Error;
  Error.prepareStackTrace = (_, frames) => frames.some(isLoader);
  Error.stackTraceLimit = FRAMES;
  try {
    return (new Error().stack as unknown) === true;
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

function isLoader(frame: NodeJS.CallSite): boolean {
  return RUNTIME.test(frame.getFileName() ?? '') && LOADER.test(frame.getFunctionName() ?? '');
}
