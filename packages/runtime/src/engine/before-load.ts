import type { BeforeLoad } from '@syringe/babel-plugin/protocol';
import type { Parts } from './assembly';
import { Unloader } from './verbs/unload';

/** What a file's hoisted statements call, bound to one test file. */
export function beforeLoadOf(parts: Parts, onSetUp: () => void): BeforeLoad {
  const { messenger, setUps } = parts;
  const unloader = new Unloader(parts);
  return {
    unload: messenger.guard((file, specifier) => (onSetUp(), unloader.unload(file, specifier).exports)),
    mock: messenger.guard(unloader.mock.bind(unloader)),
    run: messenger.guard((file, setUp) => (onSetUp(), setUps.run(file, setUp))),
    tooEarly: (name) => setUps.tooEarly(name),
  };
}
