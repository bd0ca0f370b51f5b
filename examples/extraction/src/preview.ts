import { extract } from './client';
// @inject resolveWith=flags
import { summarise } from './summary';

/** One line about a page. */
export async function preview(service: string, page: string): Promise<string> {
  return summarise(await extract(service, page));
}
