import { userName } from './users';

let batch: Promise<string> | undefined;

/** Arms one timer for all who ask before it fires. */
export function load(): Promise<string> {
  return (batch ??= new Promise((resolve) => setTimeout(resolve)).then(() => {
    batch = undefined;
    return userName();
  }));
}
