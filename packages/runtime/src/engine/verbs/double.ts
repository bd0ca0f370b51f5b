import { Refusal } from '../scopes/refusal';
import type { Doubles } from '../targets/doubles';
import type { OpenDoubles } from '../targets/open-doubles';
import { isHolder } from '../values/basics';
import { realOf } from '../values/identity';
import { printValue } from '../values/print';
import { readOptions } from './options';

interface Needs {
  doubler: Doubles;
  openDoubles: OpenDoubles;
}

/** An object, or function, whose calls are recorded and answered by intercepts alone. */
export function double({ doubler, openDoubles }: Needs, ...args: unknown[]): unknown {
  const { verify } = readOptions('double', args[1], ['verify']);
  const source = realOf(args[0]);
  if (args.length === 0) return openDoubles.object('double');
  if (isHolder(source)) return doubler.of(source, verify === false);
  throw new Refusal(
    `double() takes a class, a module, an object or a behaviour, but it got ${printValue(source)}.\n\n` +
      'For a double that takes any name, write double() or double<Interface>().',
  );
}
