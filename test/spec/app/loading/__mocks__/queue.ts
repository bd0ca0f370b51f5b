export const settings = { size: 2 };
export const broker = { topics: { publish: () => 'published' } };
export class QueueFull extends Error {}

export class Queue {
  jobs: string[] = [];
  static named() {
    return new this();
  }
  push(job: string) {
    if (this.jobs.length === settings.size) throw new QueueFull();
    return this.jobs.push(job);
  }
}

export const drain = async () => 'drained';
export const extra = 'only in the fake';
