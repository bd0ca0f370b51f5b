import type { Tester } from '@jest/expect-utils';
import { bare, unknown } from '@syringe/babel-plugin/shape';
import { Refusal } from '../scopes/refusal';
import { RealShapes, type ShapeNeeds } from '../stubs/real-shapes';
import { stubFor, type StubNeeds } from '../stubs/stubs';
import { isHolder } from '../values/basics';
import { emptyDoubleEquality } from '../values/equality';
import { realOf } from '../values/identity';
import { printValue } from '../values/print';
import { readOptions } from './options';

interface Needs extends StubNeeds, ShapeNeeds {
  addTester(tester: Tester): void;
}

/** An object, or function, whose calls are recorded and answered by intercepts alone. */
export function double(needs: Needs, ...args: unknown[]): unknown {
  const { verify } = readOptions('double', args[1], ['verify']);
  const source = realOf(args[0]);
  if (args.length === 0) {
    needs.addTester(emptyDoubleEquality);
    return stubFor(needs, bare('object', { other: unknown }), 'double');
  }
  if (isHolder(source)) {
    const [shape, label] = new RealShapes(needs).of(source);
    const kind = shape.kind === 'function' ? 'unknown' : shape.kind;
    return stubFor(needs, verify === false ? { ...shape, kind, other: unknown } : shape, label);
  }
  throw new Refusal(
    `double() takes a class, a module, an object or a behaviour, but it got ${printValue(source)}.\n\n` +
      'For a double that takes any name, write double() or double<Interface>().',
  );
}
