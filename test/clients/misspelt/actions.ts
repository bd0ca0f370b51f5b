// Compiled for its errors, and never run.
import { intercept } from 'syringe';

declare const mailer: { send(to: string): Promise<number> };

intercept(mailer.send, { retuns: Promise.resolve(1) });
intercept(mailer, 'send', { resolve: 1 });
intercept(mailer.send, ['ada'], { reject: new Error() });
intercept(mailer, 'send', ['ada'], { raise: new Error() });
intercept(mailer, 'send', { resolves: 1, time: 2 });
