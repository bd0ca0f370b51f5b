import path from 'node:path';
import { fileURLToPath } from 'node:url';

const JEST = /[\\/]node_modules[\\/](?:jest-[\w-]+|@jest[\\/][\w-]+)[\\/]build[\\/]/;

/**
 * The configuration file that Jest is loading, whose folder is the default `rootDir`. Jest does not tell the
 * file, and it may have required a shared one, so it is the user's outermost file on the stack.
 */
export function configFile(): string {
  const files = callers().filter((file) => !file.startsWith(__dirname));
  const jest = files.findIndex((file) => JEST.test(file));
  const own = files
    .slice(0, jest < 0 ? undefined : jest)
    .filter((file) => !/[\\/]node_modules[\\/]/.test(file));
  return own.at(-1) ?? path.resolve('jest.config.js');
}

function callers(): string[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  try {
    Object.assign(Error, {
      stackTraceLimit: Infinity,
      prepareStackTrace: (_: Error, sites: unknown) => sites,
    });
    return (new Error().stack as unknown as NodeJS.CallSite[])
      .map((site) => site.getFileName() ?? '')
      .map((name) => (name.startsWith('file:') ? fileURLToPath(name) : name))
      .filter((name) => path.isAbsolute(name));
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}
