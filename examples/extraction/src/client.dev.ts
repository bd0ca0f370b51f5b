// In this one file, './client' is not overridden.
import { extract as request } from './client';

const cache = new Map<string, string>();

/** The real client with a cache and a log, so that a developer sends each page once. */
export const extract: typeof request = async (service, page) => {
  console.log(`cache ${cache.has(page) ? 'hit' : 'miss'}`);
  const text = cache.get(page) ?? (await request(service, page));
  cache.set(page, text);
  return text;
};
