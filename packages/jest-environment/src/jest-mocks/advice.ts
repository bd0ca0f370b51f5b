import { ADOPT_WORK, paragraphs, Place, type Isolation, type Scope } from '@syringe/runtime/engine';
import type { Mock } from './mocker';
import type { Share, Shares } from './shares';

const NAMELESS = 'jest.fn';
/** How many of the mocks that a note is about it names. */
const MAX_NAMES = 5;

/** Tells the user where keeping Jest's mocks apart may be why a test fails. */
export class Advice {
  /** For each mock, the last test that ended with answers of its own on it, and whether some were queued. */
  private readonly programmers = new WeakMap<Mock, { test: string; hasQueued: boolean }>();

  constructor(private readonly isolation: Isolation) {}

  /** Notes what an ending test has not inherited from earlier ones, and what it would have left to later ones. */
  onFinish(test: Scope, share: Share): void {
    const missed = new Map<string, string[]>();
    for (const [mock, config] of share.configs.entries) {
      const earlier = this.programmers.get(mock);
      const [hasReplaced, hasQueued] = [share.hasReplaced(mock), share.hasQueued(mock)];
      // An implementation that this test has reset or replaced would have made no difference.
      if (config && earlier && earlier.test !== test.name && (earlier.hasQueued || !hasReplaced)) {
        missed.set(earlier.test, [...(missed.get(earlier.test) ?? []), nameOf(mock, config.mockName)]);
      }
      if (hasReplaced || hasQueued) this.programmers.set(mock, { test: test.name, hasQueued });
    }
    for (const [earlier, names] of missed) this.isolation.reporter.note(test, notInherited(names, earlier));
  }

  /** Reports a call from work that no running test owns, since a running test may have been waiting for it. */
  onCall(mock: Mock, shares: Shares): void {
    const { ownership, reporter } = this.isolation;
    if (!ownership.isAdrift()) return;
    const isAnswered = shares.current()?.hasProgrammed(mock);
    const name = nameOf(mock, mock.getMockName());
    for (const test of ownership.tree.running) {
      if (!isAnswered && shares.find(test)?.hasProgrammed(mock)) {
        reporter.warn(`missed mock ${name}`, () =>
          missedCall(name, test.name, reporter.where(new Place(Infinity))),
        );
      }
      reporter.note(test, missedCall(name, test.name));
    }
  }
}

/** What messages call a mock. Jest gives most no name. */
export function nameOf(mock: Mock, given: string): string {
  if (given !== 'jest.fn()') return given;
  return mock.name === 'mockConstructor' ? NAMELESS : mock.name;
}

function describe(name: string): string {
  return name === NAMELESS ? 'a mock with no name' : `the mock ${name}`;
}

function notInherited(names: string[], earlier: string): string {
  const mocks = new Intl.ListFormat('en').format([...new Set(names)].slice(0, MAX_NAMES).map(describe));
  return paragraphs(
    `This test used ${mocks}, which an earlier test had given answers:\n  "${earlier}"`,
    'With isolateJestMocks, those ended with that test. If this one needs them, set them here, or in beforeEach.',
  );
}

function missedCall(name: string, test: string, place?: string): string {
  return paragraphs(
    `Work that belongs to no running test called ${describe(name)}${place ? ` from ${place}` : ''}.\n` +
      `The test "${test}" did not see that call, and its answers were not used.`,
    ADOPT_WORK,
  );
}
