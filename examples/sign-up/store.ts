import { appendFileSync, existsSync, readFileSync } from 'node:fs';

export interface User {
  email: string;
  joined: number;
}

export const FILE = 'users.jsonl';

export function findUser(email: string): User | undefined {
  const lines = existsSync(FILE) ? readFileSync(FILE, 'utf8').split('\n').filter(Boolean) : [];
  return lines.map((line) => JSON.parse(line) as User).find((user) => user.email === email);
}

export function addUser(user: User): void {
  appendFileSync(FILE, `${JSON.stringify(user)}\n`);
}
