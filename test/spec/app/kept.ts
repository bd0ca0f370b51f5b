import { greet, pad } from './mailer';
import { Base, Repo } from './store';

const routes = { '/': greet };
export const handle = (name: string) => routes['/'](name);
export { pad };
export const tokens = [Repo];
export class Child extends Base {}
