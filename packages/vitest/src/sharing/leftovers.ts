type Fn = (...args: never[]) => unknown;

/** What a file has started that no store shows, such as timers and listeners. Each has a function that ends it. */
export class Leftovers {
  private ends: (() => unknown)[] = [];

  /** Notes one. */
  add(end: () => unknown): void {
    this.ends.push(end);
  }

  /** What starts from now until the result is called is never ended. */
  adopt(): () => void {
    const { length } = this.ends;
    return () => void this.ends.splice(length);
  }

  /** Ends them all. */
  end(): void {
    for (const end of this.ends.splice(0)) end();
  }
}

/** Hears of each call of a method, after it has returned. The method keeps its name and its properties. */
export function afterCall<Holder extends object, Key extends keyof Holder>(
  holder: Holder,
  key: Key,
  listener: (call: { self: unknown; args: Parameters<Extract<Holder[Key], Fn>>; result: unknown }) => void,
): void {
  holder[key] = new Proxy(holder[key] as Fn, {
    apply(method, self, args) {
      const result = Reflect.apply(method, self, args);
      listener({ self, args: args as never, result });
      return result;
    },
  }) as Holder[Key];
}
