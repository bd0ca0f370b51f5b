import type { BlankInstance } from '../calls/answers';
import type { ModuleLoader } from '../modules/module-loader';
import type { ReviewNeeds } from '../review/review';
import type { Scope } from '../scopes/scope';
import type { SiteNeeds } from '../sites/site-needs';
import type { FakeNeeds } from '../targets/fakes';

/** What a verb that takes a target may use: it finds the target, changes the scope's state, and checks the calls. */
export interface VerbNeeds extends FakeNeeds, SiteNeeds, ReviewNeeds {
  loader: ModuleLoader;
  countAssertion(owner: Scope): void;
  isUncalledMatcher(value: unknown): boolean;
  blankInstance: BlankInstance;
}
