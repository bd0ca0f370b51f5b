// This file imports nothing, so that an adapter can load it into the realm of the tests.
import type { Gate, Shim } from '@syringe/babel-plugin/protocol';

// A test may spy on these.
const { defineProperty, setPrototypeOf } = Reflect;
const FORGETS = { __proto__: null, set() {} };

/**
 * Compiled code assigns some values to the gate, for the sake of V8's messages: `(_syringe.send = _syringe(send, 0))()`.
 * The first such assignment gives the gate a setter of that name, so that none of them keeps a value alive.
 */
const NAMES = new Proxy(Function.prototype, {
  set: (_, key, __, gate) => defineProperty(gate, key, FORGETS),
});

/** What a module that was compiled for a protocol gets as it links. Before 3, the gate was part of the module. */
export function gateFor(protocol: number, shim: Shim): Gate {
  if (protocol < 3) return shim;
  const gate: Gate = (value, site) =>
    shim.open[site] || shim.quiet[site] === value ? value : shim(value, site);
  setPrototypeOf(gate, NAMES);
  return gate;
}
