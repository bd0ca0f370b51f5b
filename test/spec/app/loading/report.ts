import { Repo } from './db';

export class Report {
  constructor(private repo: Repo) {}
  title(id: number) {
    return `Report on ${this.repo.find(id)}`;
  }
}
