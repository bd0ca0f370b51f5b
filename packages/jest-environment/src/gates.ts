import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';
import type { JestEnvironment } from '@jest/environment';
import type * as Gates from '@syringe/runtime/gate';

const filename = require.resolve('@syringe/runtime/gate');
// The first line stays the first, for the source map.
const script = new Script(`(module) => { ${readFileSync(filename, 'utf8')}\nreturn module.exports; }`, {
  filename,
});

/** Loads the gates into a sandbox. V8 does not inline a function of another realm, which would triple a use's cost. */
export function gatesIn(environment: JestEnvironment): typeof Gates {
  return script.runInContext(environment.getVmContext()!)({});
}
