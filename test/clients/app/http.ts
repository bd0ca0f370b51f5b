import axios, { type AxiosInstance } from 'axios';

export const api = axios.create({ baseURL: process.env.API_URL, proxy: false });

export const nameOf = async (id: number, http: AxiosInstance = api) =>
  (await http.get<{ name: string }>(`/users/${id}`)).data.name;
export const ping = async () => (await api({ url: '/ping' })).data;
export const report = async (text: string) =>
  (await axios.post(`${process.env.API_URL}/reports`, { text }, { proxy: false })).data;
export const connect = () => axios.create({ baseURL: process.env.API_URL, proxy: false });
