import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** The folder that holds all of Syringe's packages. This code runs from a bundle in `runtime/build`. */
const OWN = path.resolve(__dirname, '../..') + path.sep;
/** Enough frames to get out of Syringe and a library or two. */
const FRAMES = 12;

const SHIM = /at _syringe\d* /;
const LOCATION = /:\d+:\d+\)?$/;

/** Somewhere in the user's code. */
export interface Location {
  describe(root: string): string | undefined;
}

/** A location known by its stack, which is formatted only if a message needs it. */
export class Place implements Location {
  private readonly trace: Error;

  constructor(frames = FRAMES) {
    // Each frame costs time, so this does without the two that `withStackLimit` would add.
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = Math.min(frames, 100);
    this.trace = new Error();
    Error.stackTraceLimit = limit;
  }

  /** As `src/sign-up.ts:12`: the nearest frame in the user's own files, or else in a library. */
  describe(root: string): string | undefined {
    const frames = this.frames().filter(hasFile);
    const frame = frames.find((each) => !isInPackage(each)) ?? frames[0];
    if (frame === undefined) return undefined;
    const [, file, line] = /^(.+):(\d+):\d+\)?$/.exec(frame.slice(startOfPath(frame, root))) ?? [];
    return file && `${relativePath(root, file.startsWith('file:') ? fileURLToPath(file) : file)}:${line}`;
  }

  /** Whether the stack goes through a line. */
  passes(file: string, line: number): boolean {
    return this.frames().some((frame) => frame.includes(`${file}:${line}:`));
  }

  /** Gives an error this place's stack, so that the code frame shows the user's line. */
  stamp(error: Error): Error {
    error.stack = [`${error.name}: ${error.message}`, ...this.frames()].join('\n');
    return error;
  }

  private frames(): string[] {
    const frames = String(this.trace.stack)
      .split('\n')
      .slice(1)
      .filter((frame) => !frame.includes(OWN) && !SHIM.test(frame));
    return frames.slice(Math.max(frames.findIndex(hasFile), 0));
  }
}

/** Runs `work` with stack traces cut to a number of frames. */
export function withStackLimit<T>(frames: number, work: () => T): T {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = frames;
  try {
    return work();
  } finally {
    Error.stackTraceLimit = limit;
  }
}

/** Whether a file is one of Syringe's own. */
export function isOwnFile(file: string): boolean {
  return file.startsWith(OWN);
}

/** Whether a path, or a frame of a stack, is in an installed package. */
export function isInPackage(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file);
}

function hasFile(frame: string): boolean {
  return LOCATION.test(frame) && !/[ (]node:/.test(frame);
}

/** A file as messages name it: relative to the project, with forward slashes. */
export function relativePath(root: string, file: string): string {
  return path.relative(root, file).replaceAll(path.sep, '/');
}

/** Where the path begins in a line of a stack. It may hold brackets and spaces, so the root is the surest sign. */
function startOfPath(frame: string, root: string): number {
  const atRoot = frame.indexOf(root);
  if (atRoot > 0) return atRoot;
  return Math.max(0, frame.search(/(?<=\(|at (?:async )?)(?:file:|\/|\w:\\)/));
}
