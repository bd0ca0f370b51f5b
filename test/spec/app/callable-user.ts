import { api, Registry, rpc, sql } from './callable-client';

export const get = () => api.get();
export const post = () => api.post();
export const users = () => api.users.list();
export const raw = () => sql.query.raw();
export const shared = () => Registry.shared.list();
export const region = () => Registry.region;
export const remote = () => rpc.users.list();
