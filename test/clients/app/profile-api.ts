import { get } from 'node:http';
import { json } from 'node:stream/consumers';

const request = (path: string) =>
  new Promise((resolve, reject) =>
    get(`${process.env.API_URL}${path}`, (response) => resolve(json(response) as never)).on('error', reject),
  ) as Promise<{ name: string }>;

export const fetchProfile = () => request('/profile');
export const rename = (name: string) => request(`/rename/${name}`);
