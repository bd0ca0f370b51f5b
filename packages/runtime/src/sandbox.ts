import { CONNECT, type Connect, type Connection } from './connection';
import { notSetUp } from './not-set-up';

const connection = (globalThis as { [CONNECT]?: Connect })[CONNECT]?.(require);

// Named by its key, as the bundler renames a class that shadows another name.
const standalone = {
  MockerApiError: class extends Error {
    override name = 'MockerApiError';
  },
};

/** Thrown at once when a verb is given something that cannot work. */
export const MockerApiError: new (message: string) => Error = (connection ?? standalone).MockerApiError;
export type MockerApiError = Error;

/** The engine of this test file. `verb` is where the stack is cut if there is none. */
export function engine(verb: (...args: never[]) => unknown): Connection {
  if (connection) return connection;
  const error = new MockerApiError(notSetUp());
  Error.captureStackTrace(error, verb);
  throw error;
}
