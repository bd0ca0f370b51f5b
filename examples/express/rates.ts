import axios from 'axios';

export const ratesApi = axios.create({ baseURL: process.env.RATES_URL, timeout: 2000 });

export async function convert(cents: number, currency: string): Promise<number> {
  const { data } = await ratesApi.get<{ rate: number }>(`/rates/${currency}`);
  return Math.round(cents * data.rate);
}
