import type { BeforeLoad } from '@syringe/babel-plugin/protocol';
import type { Parts } from './assembly';
import { Unloader } from './verbs/unload';

/** What a file's hoisted statements call, bound to one test file. */
export function beforeLoadOf(parts: Parts, onSetUp: () => void): BeforeLoad {
  const { reporter, setUps } = parts;
  const unloader = new Unloader(parts);
  return {
    unload: reporter.guard((file, specifier) => (onSetUp(), unloader.unload(file, specifier).exports)),
    mock: reporter.guard(unloader.mock.bind(unloader)),
    run: reporter.guard((file, setUp) => (onSetUp(), setUps.run(file, setUp))),
    tooEarly: (name) => setUps.tooEarly(name),
  };
}
