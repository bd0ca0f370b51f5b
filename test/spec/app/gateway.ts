class Connection {
  query(): string {
    return 'real query';
  }
}

export class Gateway {
  region = 'real region';
  connection = new Connection();
  send = (): string => 'real send';
  close = (): string => 'real close';

  constructor() {
    this.ping = this.ping.bind(this);
  }

  ping(): string {
    return 'real ping';
  }
}

class Sibling extends Gateway {}

export const sibling = new Sibling();
