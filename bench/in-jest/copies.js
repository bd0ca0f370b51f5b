import { cpSync } from 'node:fs';
import { join } from 'node:path';

let count = 0;

/**
 * Loads a new copy of the subject, since contenders that shared a loop would share what V8 learns about it.
 * The folder decides the Babel plugin: `syringe`, `rewire` or `plain` for none. Given `price`, Jest puts that
 * in place of the subject's import.
 */
export function loadCopy(plugin, price) {
  const folder = join(__dirname, '..', 'copies', plugin, String(count++));
  cpSync(join(__dirname, 'subject'), folder, { recursive: true });
  if (price) jest.doMock(join(folder, 'prices.js'), () => ({ __esModule: true, price }));
  return { loops: require(join(folder, 'loops.js')), Prices: require(join(folder, 'prices.js')) };
}
