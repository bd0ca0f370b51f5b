import { fileURLToPath, pathToFileURL } from 'node:url';

/** The address after the last `sourceMappingURL=` of a text. Only a parser can tell if that is in a comment. */
export function mapUrlIn(text: string): string | undefined {
  const start = text.lastIndexOf('sourceMappingURL=');
  return start < 0 ? undefined : /^\w+=([^\s*]+)/.exec(text.slice(start))?.[1];
}

/** The file at such an address. It throws if the address is not a file's. */
export function mapFileOf(url: string, filename: string): string {
  return fileURLToPath(new URL(url, pathToFileURL(filename)));
}
