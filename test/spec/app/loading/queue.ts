throw new Error('The real queue module ran.');

export const settings = { size: 10 };
export const broker = { topics: { publish(_topic: string, _body: string) {} } };
export class QueueFull extends Error {}
export class Queue {
  static named(_name: string) {}
  push(_job: string) {}
}
export async function drain(_limit: number) {}
export function purge() {}
