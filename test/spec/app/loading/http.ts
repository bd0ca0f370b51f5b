export const created: string[] = [];

export function createClient(url: string) {
  created.push(url);
  return { get: async (path: string) => `really ${url}${path}` };
}

export function register(_name: string) {}
export function ping() {}
