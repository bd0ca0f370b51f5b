import { createClient, register } from './http';

(globalThis as { order?: string[] }).order?.push('api');
const client = createClient(process.env.API_URL!);
register('api');

export const getUser = (id: number) => client.get(`/users/${id}`);
