import { pad } from './mailer';

export * from './mailer';
export * from './store';
export { format as render } from './mailer';
export * as Quota from './quota';
export { pad as widen };
export default pad;
