import type { BlankInstance } from '../calls/answers';
import type { Declarations } from '../modules/declarations';
import type { Holder } from '../values/basics';
import { isBuiltInPart } from '../values/built-ins';
import { methodNames } from '../values/methods';
import { nameOf } from '../values/read';
import type { Realm } from '../values/realm';
import type { Globals } from './globals';
import type { Properties } from './properties';
import type { StandIns } from './stand-ins';

/**
 * Holds the class and the constructor's arguments. Jest's equality ignores an object's class, so without this all
 * instances whose constructor was skipped would be equal.
 */
const BUILT_FROM = Symbol('built from');

/** Makes what `new` gives when the real constructor is skipped. */
export function blankInstances(
  realm: Realm,
  declarations: Declarations,
  globals: Globals,
  standIns: StandIns,
  properties: Properties,
): BlankInstance {
  return (subject, args) => {
    const prototype: Holder = subject.prototype ?? realm.Object.prototype;
    const instance: Holder = Object.create(prototype);
    instance[BUILT_FROM] = realm.Array.of<unknown>(subject, ...args);
    // The constructor would have made the fields, and a built-in's prototype is never patched.
    const unpatched = isBuiltInPart(prototype) && !globals.includes(prototype) ? methodNames(prototype) : [];
    for (const key of [...declarations.fieldsOf(subject), ...unpatched]) {
      const value = standIns.stub(`${nameOf(subject)}.${key}`, undefined, {
        declaration: () => declarations.signatureOfMethod(instance, key, undefined),
        method: properties.methodOf(instance, key),
      });
      Object.defineProperty(instance, key, { value, writable: true, configurable: true });
    }
    return instance;
  };
}
