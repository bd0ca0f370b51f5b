import { orm, rpc, sdk, Sdk } from './clients';

export const listUsers = () => sdk.users.list();
export const addCard = () => sdk.users.cards.add();
export const listOrders = () => sdk.orders.list();
export const findUsers = () => orm.user.findMany();
export const ping = () => rpc.ping();
export const build = () => new Sdk();

const own = new Sdk();
export const useOwn = () => [own.onEvent(), own.close(), own.users.list()];
