import { readFileSync } from 'fs';
import { hostname } from 'node:os';
import { broker, drain, purge, Queue, QueueFull } from './queue';

export class Urgent extends Queue {
  isUrgent = true;
}

export function fill(jobs: string[]) {
  const queue = new Queue();
  try {
    return jobs.map((job) => queue.push(job));
  } catch (error) {
    return error instanceof QueueFull ? 'full' : 'failed';
  }
}

export const announce = (body: string) => broker.topics.publish('jobs', body);
export const finish = () => drain(5);
export const reset = () => purge();
export const describeHost = () => `${hostname()}: ${readFileSync('/etc/motd', 'utf8')}`;
