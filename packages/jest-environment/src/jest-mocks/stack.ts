/**
 * All that is read from stack traces here. Jest has no event for the loading of a module, and does not say who asked
 * for a mock.
 */
const RUNTIME = /[\\/]jest-runtime[\\/]/;
const TEST_RUNNER = /[\\/]jest-circus[\\/]/;
/** Tells the runtime's loaders from its other functions that run a test's code, such as `runAllTimers`. */
const LOADER = /require|import|evaluate|load|link|resolve/i;

/** One running function. V8 also lists those that await it. */
export type Frame = NodeJS.CallSite;

/** The running functions, innermost first, from the caller of `inner` on. */
export function framesAbove(inner: (...args: never[]) => unknown, limit = Infinity): Frame[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  Error.prepareStackTrace = (_, frames) => frames;
  Error.stackTraceLimit = limit;
  try {
    const holder = { stack: [] };
    Error.captureStackTrace(holder, inner);
    return holder.stack;
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

/** Names a frame's function by where its source starts. */
export function functionOf(frame: Frame): string {
  return `${frame.getFileName()}:${frame.getEnclosingLineNumber()}:${frame.getEnclosingColumnNumber()}`;
}

/** Whether a module's code or a mock's factory is running. */
export function isLoadingModule(frames = framesAbove(isLoadingModule)): boolean {
  for (const frame of frames) {
    const file = frame.getFileName() ?? '';
    if (TEST_RUNNER.test(file)) return false;
    if (RUNTIME.test(file) ? LOADER.test(frame.getFunctionName() ?? '') : isTopLevel(frame)) return true;
  }
  return false;
}

/** After a top-level `await`, Jest's loader has left the stack, and only the module's own frame is there. */
function isTopLevel(frame: Frame): boolean {
  return (
    frame.getEnclosingLineNumber() === 1 &&
    frame.getEnclosingColumnNumber() === 1 &&
    !frame.getFunctionName() &&
    !frame.isEval()
  );
}
