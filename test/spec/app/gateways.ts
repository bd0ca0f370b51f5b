import { Gateway } from './gateway';

export class SmsGateway extends Gateway {
  override close = (): string => 'own close';
  retry = (): string => 'own retry';

  describe(): string {
    return 'own describe';
  }
}

class Unexported extends Gateway {}
class Grandchild extends Unexported {}
const Assigned = class extends SmsGateway {};

export const sms = new SmsGateway();
export const deep = { inside: { unexported: new Unexported() } };
export const grandchild = new Grandchild();
export const assigned = new Assigned();
export const build = (): Gateway => new Unexported();
