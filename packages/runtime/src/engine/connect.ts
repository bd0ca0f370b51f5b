import type { Connection } from '../connection';
import type { Parts } from './assembly';
import { notHoisted } from './messages/loading';
import { suggest } from './messages/suggest';
import { realOf } from './values/identity';
import { allow, background } from './verbs/allow';
import { clear } from './verbs/clear';
import { parametersOf } from './verbs/constructor-parameters';
import { double } from './verbs/double';
import { explain } from './verbs/explain';
import { inOrder } from './verbs/in-order';
import { intercept } from './verbs/intercept';
import { mock } from './verbs/mock';
import { original } from './verbs/original';
import { override } from './verbs/override';
import { rewire } from './verbs/rewire';
import { stubApi } from './verbs/stub-api';
import { wasCalled } from './verbs/was-called';
import { withDeps } from './verbs/with-deps';

/** The verbs, bound to one test file. Each declares which of the parts it uses. */
export function connect(parts: Parts): Connection {
  const { messenger, standIns, declarations } = parts;
  const bound = (verb: (needs: Parts, ...args: unknown[]) => unknown): ((...args: unknown[]) => unknown) =>
    messenger.guard(verb.bind(undefined, parts));
  standIns.offer(stubApi(parts));
  return {
    allow: bound(allow),
    background: bound(background),
    beforeLoad() {
      throw messenger.misuse(notHoisted('beforeLoad()'));
    },
    clear: bound(clear),
    double: bound(double),
    explain: bound(explain),
    inOrder: bound(inOrder),
    intercept: bound(intercept),
    mock: bound(mock),
    original: bound(original),
    override: bound(override),
    rewire: bound(rewire),
    wasCalled: bound(wasCalled),
    withDeps: bound(withDeps),
    MockerApiError: messenger.MockerApiError,
    misuse: (message) => messenger.misuse(message),
    realOf,
    suggest,
    parametersOf: (subject) => parametersOf(declarations, parts.loader, subject),
    membersOf: (subject) => declarations.membersOf(subject),
  };
}
