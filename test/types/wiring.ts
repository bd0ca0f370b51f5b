import {
  adapter,
  behaviour,
  configure,
  defineModule,
  InvalidDependencyError,
  registry,
  type Behaviour,
} from 'syringe/wiring';

type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;
/** Compiles only if the argument's type is exactly `Expected`, so `any` does not slip through. */
declare function exactly<Expected>(): <Actual>(
  value: Actual,
  ...mismatch: Same<Actual, Expected> extends true ? [] : [never]
) => void;

interface MailerApi {
  send(to: string, body: string): Promise<number>;
  verify(to: string, deep?: boolean): boolean;
}
declare const smtp: MailerApi;
declare const anything: unknown;

// behaviour

const Mailer = behaviour<MailerApi>('Mailer', { send: 2, verify: 1 });
exactly<Behaviour<MailerApi>>()(Mailer);
exactly<MailerApi>()(Mailer.check(anything));
if (Mailer.accepts(anything)) exactly<MailerApi>()(anything);
behaviour<MailerApi>('Mailer', { send: 'any', verify: 2 });
// @ts-expect-error a function is left out
behaviour<MailerApi>('Mailer', { send: 2 });
// @ts-expect-error there is no such function
behaviour<MailerApi>('Mailer', { send: 2, verify: 1, close: 0 });
// @ts-expect-error send takes two arguments
behaviour<MailerApi>('Mailer', { send: 3, verify: 1 });

const clock = adapter(behaviour('Clock', { now: 0, sleep: 1, log: 'any' }));
clock.sleep(5);
clock.log(1, 2, 3);
// @ts-expect-error sleep takes one argument
clock.sleep();
// @ts-expect-error there is no such function
clock.tick();
// @ts-expect-error an arity is a number or 'any'
behaviour('Clock', { now: 'none' });

// adapter and configure

const mailer = adapter(Mailer, {
  default: smtp,
  log: (change) => exactly<MailerApi | undefined>()(change.current),
});
exactly<Promise<number>>()(mailer.send('ada', 'hello'));
configure(mailer, smtp);
configure(adapter(Mailer), mailer);
adapter(Mailer, { mode: 'lookup', select: () => undefined });
adapter(Mailer, { mode: 'fixed', whenUnconfigured: (name) => exactly<'send' | 'verify'>()(name) });
// @ts-expect-error the body is a string
mailer.send('ada', 7);
// @ts-expect-error verify is missing
configure(mailer, { send: smtp.send });
// @ts-expect-error verify has the wrong result
configure(mailer, { send: smtp.send, verify: () => 'yes' });
// @ts-expect-error only an adapter can be configured
configure(smtp, smtp);
// @ts-expect-error the default is incomplete
adapter(Mailer, { default: { send: smtp.send } });
// @ts-expect-error lookup mode needs select
adapter(Mailer, { mode: 'lookup' });
// @ts-expect-error select needs lookup mode
adapter(Mailer, { select: () => smtp });
// @ts-expect-error there is no such mode
adapter(Mailer, { mode: 'static' });

const store = adapter(behaviour<{ url: string; echo<V>(value: V): V }>('Store', { echo: 1 }));
exactly<Date>()(store.echo(new Date()));
// @ts-expect-error an adapter has only the functions
exactly<string>()(store.url);

// defineModule

const UserService = defineModule(
  'UserService',
  { mailer: Mailer, format: 1 },
  ({ mailer, format }) => {
    exactly<MailerApi>()(mailer);
    // @ts-expect-error format takes one argument
    format('a', 'b');
    return { follow: (user: string) => mailer.send(user, format(user)) };
  },
  { defaults: { mailer } },
);
const shout = (text: string) => text.toUpperCase();
const users = UserService.instantiate({ format: shout });
exactly<Promise<number>>()(users.follow('ada'));
UserService.instantiate({ mailer: smtp, format: shout });
// @ts-expect-error format has no default
UserService.instantiate({});
// @ts-expect-error format has no default
UserService.instantiate();
// @ts-expect-error there is no such dependency
UserService.instantiate({ format: shout, store });
// @ts-expect-error verify is missing
UserService.instantiate({ mailer: { send: smtp.send }, format: shout });
// @ts-expect-error format is called with one argument
UserService.instantiate({ format: (a: string, b: string) => a + b });

defineModule('Defaulted', { mailer: Mailer }, () => ({}), { defaults: { mailer } }).instantiate();
// @ts-expect-error without defaults, everything is needed
defineModule('Plain', { mailer: Mailer }, () => ({})).instantiate();
// @ts-expect-error the default is no mailer
defineModule('Wrong', { mailer: Mailer }, () => ({}), { defaults: { mailer: shout } });
// @ts-expect-error the default is for no dependency
defineModule('Wrong', { mailer: Mailer }, () => ({}), { defaults: { mailer, shout } });

const Banner = defineModule('Banner', { format: 1 }, ({ format }: { format: (text: string) => string }) => ({
  text: format('hi'),
}));
exactly<string>()(Banner.instantiate({ format: shout }).text);
// @ts-expect-error the annotation asks for a string
Banner.instantiate({ format: (text: string) => text.length });

// registry

const app = registry({
  mailer: () => smtp,
  users: (r) => {
    exactly<MailerApi>()(r.mailer);
    // @ts-expect-error there is no such member
    void r.mailers;
    return UserService.instantiate({ mailer: r.mailer, format: shout });
  },
  routes: (r) => ({ follow: (): unknown => r.users.follow('ada') }),
});
exactly<typeof users>()(app.users);
exactly<{ follow: () => unknown }>()(app.routes);
exactly<typeof users>()(app.with({ mailer: (r) => (r.users ? smtp : mailer) }).users);
// @ts-expect-error there is no such member
app.with({ store: () => store });
// @ts-expect-error the replacement is no mailer
app.with({ mailer: () => shout });
// @ts-expect-error members cannot be assigned
app.mailer = smtp;
// @ts-expect-error a member is given as a factory
registry({ mailer: smtp });
// @ts-expect-error the name is taken
registry({ with: () => 1 });

const declared = registry<{ port: number; host: string; url: string }>({
  port: () => 80,
  host: (r) => `localhost:${r.port}`,
  url: (r) => {
    exactly<string>()(r.host);
    return `http://${r.host}`;
  },
});
exactly<string>()(declared.url);
// @ts-expect-error the port is a number
registry<{ port: number }>({ port: () => '80' });

// InvalidDependencyError

declare const error: unknown;
if (error instanceof InvalidDependencyError) {
  const typed: InvalidDependencyError = error;
  exactly<string | undefined>()(typed.module);
  exactly<string | undefined>()(typed.dependency);
}
