import type { BeforeLoad } from '@syringe/babel-plugin/protocol';
import type { Parts } from './assembly';
import { Unloader } from './verbs/unload';

/** What a file's hoisted statements call, bound to one test file. */
export function beforeLoadOf(parts: Parts): BeforeLoad {
  const { reporter, setUps } = parts;
  const unloader = new Unloader(parts);
  return {
    unload: reporter.guard((file, specifier) => unloader.unload(file, specifier).exports),
    mock: reporter.guard(unloader.mock.bind(unloader)),
    run: reporter.guard(setUps.run.bind(setUps)),
    tooEarly: (name) => setUps.tooEarly(name),
  };
}
