import { execFile } from 'node:child_process';
import process, { env } from 'node:process';
import { promisify } from 'node:util';

export const run = promisify(execFile);
export const variables = () => Object.keys(env);
export const region = () => env.SHOP_REGION;
export const folder = () => process.cwd();
export const observe = () => new ResizeObserver(() => {}).observe(null as never);

export class FakeObserver {
  observe() {}
}
