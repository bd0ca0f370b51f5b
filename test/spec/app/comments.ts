import { format, greet, LIMIT, send } from './mailer';
import * as Filter from './spam-filter';
import { api, db, Repo } from './store';

export const post = (text: string) => (Filter.isSpam(text) ? 'rejected' : 'posted');
export const sign = (name: string) => [format(name), greet(name)];
export const makePoster = () => (text: string) => post(text);
export const limit = () => LIMIT;
export const count = () => db.query('count');
export const open = () => new Repo('comments');
export const postThroughFilter = (text: string) => Filter.review(text);

export async function postLater(text: string) {
  await new Promise((resolve) => setTimeout(resolve, 2));
  return post(text);
}

export function* postEach(texts: string[]) {
  for (const text of texts) yield post(text);
}

export const notify = (to: string) => send(to);

export class Thread {
  #texts: string[] = [];
  check = (text: string) => Filter.isSpam(text);

  add(text: string) {
    if (!Filter.isSpam(text)) this.#texts.push(text);
    return this.#texts.length;
  }
}

export const routes = [{ methods: { post: (text: string) => post(text) } }];
export const usePoster = () => ['state', (text: string) => post(text)] as const;
export const removeAdmin = () => api.users.admins.remove();

export const actions = new Map([['post', (text: string) => Filter.isSpam(text)]]);
export function makeJudge() {
  class Judge {
    judge(text: string) {
      return Filter.isSpam(text);
    }
  }
  return new Judge();
}
