import { EventEmitter } from 'node:events';
import { client, price, Till, total, vault } from './shop';

export const quote = (item) => price(item);
export const sum = () => total();
export const users = () => client.users.list();
export const unlock = () => vault.safe.open();
export const ring = () => new EventEmitter().emit('sale');
export const till = () => new Till();
