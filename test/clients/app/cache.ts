import Redis from 'ioredis';

// With these, nothing is sent but the code's own commands.
const quiet = { lazyConnect: true, enableReadyCheck: false, disableClientInfo: true, protocol: 2 } as const;

export const redis = new Redis(process.env.REDIS_URL!, quiet);

export const recall = (key: string, store: Redis = redis) => store.get(key);
export const remember = (key: string, value: string) => redis.set(key, value, 'EX', 60);
export const countVisit = (page: string) => redis.pipeline().incr(page).exec();
export const announce = (text: string) => new Redis(process.env.REDIS_URL!).publish('news', text);
