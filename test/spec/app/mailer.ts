export const FROM = 'hello@example.com';
export const LIMIT = 5;

export async function send(to: string, subject?: string): Promise<unknown> {
  return `sent ${subject} to ${to}`;
}

export function format(name: string): string {
  return `<${name}>`;
}

export function greet(name: string): string {
  return `Hello ${format(name)}`;
}

export function isOverLimit(count: number): boolean {
  return count > LIMIT;
}

export function join(...parts: unknown[]): unknown {
  return parts.join();
}

export function pad(text: string, width = 8): string {
  return text.padEnd(width);
}

export class MailError extends Error {
  code?: string;
}

export default function banner(): string {
  return 'real banner';
}
