import type { Connection, ConstructorParameter } from '../../connection';
import { suggest } from '../messages/nearest';
import { printValue } from '../messages/print';
import { realOf, standIns } from '../targets/stand-in-registry';
import { isFn } from '../values';
import type { World } from '../world';
import { allow, background } from './allow';
import { clear } from './clear';
import { double } from './double';
import { explain } from './explain';
import { intercept } from './intercept';
import { mock } from './mock';
import { override } from './override';
import { rewire } from './rewire';
import { inOrder, wasCalled } from './was-called';
import { withDeps } from './with-deps';

/** The verbs, bound to one test file. */
export function connect(world: World): Connection {
  return {
    allow: (source) => allow(world, source),
    background: (start) => background(world, start),
    clear: (target, names) => clear(world, target, names),
    double: (...args) => double(world, args),
    explain: (target) => explain(world, target),
    inOrder: (...handles) => inOrder(world, handles),
    intercept: (...args) => intercept(world, args),
    mock: (target, options) => mock(world, target, options),
    original: (fn) => original(world, fn),
    override: (target, key, value) => override(world, target, key, value),
    rewire: (subject, list) => rewire(world, subject, list),
    wasCalled: (...args) => wasCalled(world, args),
    withDeps: (list, work, options) => withDeps(world, list, work, options),
    MockerApiError: world.MockerApiError,
    misuse: (message) => world.misuse(message),
    suggest,
    parametersOf: (subject) => parametersOf(world, subject),
  };
}

function original(world: World, fn: unknown): unknown {
  if (!isFn(fn)) throw world.misuse(`original() takes a function, but it got ${printValue(fn)}.`);
  const slot = standIns.get(fn)?.slot;
  if (slot?.isStub) throw world.misuse(`${slot.label} belongs to a double, which has no original.`);
  return realOf(fn);
}

function parametersOf(world: World, subject: unknown): ConstructorParameter[] | undefined {
  const known = world.modules.classOf(subject);
  return known?.facts.parameters?.map(({ name, optional, type, source }) => {
    const { facts, classes, file } = known.module;
    return {
      name,
      optional,
      type,
      local: classes!()[facts.classes.findIndex(({ local }) => local === type)],
      imported: source && {
        specifier: source.from!,
        importer: file,
        names: source.names,
        esm: facts.esm === true,
      },
    };
  });
}
