import type { Spy } from '../calls/spy';
import type { Site } from '../modules/site';
import type { Fn } from '../values/basics';

/** The state of one lookup of a site's value. Each step records here whether the result may be cached. */
export interface Lookup {
  readonly site: Site;
  /** Whether the answer may differ at the next use, other than by whether `callee` is mocked then. */
  varies: boolean;
  /** The function that the site calls, if that is the one thing here that some scope mocks. */
  callee?: { spy: Spy; fn: Fn };
}
