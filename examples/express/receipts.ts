import { randomBytes } from 'node:crypto';
import { promisify } from 'node:util';

const random = promisify(randomBytes);

export async function newReceiptCode(): Promise<string> {
  return (await random(4)).toString('hex');
}
