import { bare, type Shape } from '@syringe/babel-plugin/shape';
import type { Declarations } from '../modules/declarations';
import type { Globals } from '../properties/globals';
import type { Fn, Holder } from '../values/basics';
import { isBuiltInPart } from '../values/built-ins';
import { stubs } from '../values/identity';
import { methodNames } from '../values/methods';
import { lineage, nameOf } from '../values/read';
import { defineMember } from './members';
import { stubFor, type StubNeeds } from './stubs';

/**
 * Holds the class and the constructor's arguments. Jest's equality ignores an object's class, so without this all
 * instances whose constructor was skipped would be equal.
 */
const BUILT_FROM = Symbol('built from');

interface Needs extends StubNeeds {
  declarations: Declarations;
  globals: Globals;
}

/** Makes what `new` gives when the real constructor is skipped. */
export function blankInstanceOf(needs: Needs, subject: Fn, args: unknown[]): object {
  const { realm, declarations, globals, properties } = needs;
  const prototype: Holder = subject.prototype ?? realm.Object.prototype;
  const instance: Holder = Object.create(prototype);
  instance[BUILT_FROM] = realm.Array.of<unknown>(subject, ...args);

  // The constructor would have made the fields, and a built-in's prototype is never patched.
  const unpatched = isBuiltInPart(prototype) && !globals.includes(prototype) ? methodNames(prototype) : [];
  const own = new Map<string, Shape>();
  for (const key of [...declarations.fieldsOf(subject), ...unpatched]) {
    own.set(
      key,
      bare('function', { declaration: () => declarations.signatureOfMethod(instance, key, undefined) }),
    );
  }
  for (const shape of lineage(prototype).flatMap((each) => stubs.get(each)?.shape ?? [])) {
    for (const key of shape.fields ?? []) if (!own.has(key)) own.set(key, shape.members.get(key)!());
  }
  for (const [key, shape] of own) {
    const traits = { method: properties.methodOf(instance, key) };
    defineMember(instance, key, stubFor(needs, shape, `${nameOf(subject)}.${key}`, undefined, traits), false);
  }
  return instance;
}
