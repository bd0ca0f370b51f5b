import { post } from './comments';

export function isSpam(text: string): boolean {
  return text.includes('$$$');
}

export function review(text: string): string {
  return post(text);
}
