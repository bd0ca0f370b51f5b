import { ADOPT_WORK, paragraphs, Place, type Isolation, type Scope } from '@syringe/runtime/engine';
import type { Mock } from './mocker';
import type { TestCopy, TestCopies } from './test-copies';

const NAMELESS = 'jest.fn';
/** How many of the mocks that a note is about it names. */
const MAX_NAMES = 5;

interface Earlier {
  test: string;
  hasQueued: boolean;
  /** Whether the mock was made during that test. */
  hasMade: boolean;
}

/** Tells the user where keeping Jest's mocks apart may be why a test fails. */
export class Notes {
  /** For each mock, the last test that ended with answers of its own on it. */
  private readonly lastAnswered = new WeakMap<Mock, Earlier>();

  constructor(private readonly isolation: Isolation) {}

  /** Notes what an ending test has not inherited from earlier ones, and what it would have left to later ones. */
  onFinish(test: Scope, copy: TestCopy): void {
    const missed = new Map<string, { names: string[]; hasMade: boolean }>();
    for (const [mock, config] of copy.configs.entries) {
      const earlier = this.lastAnswered.get(mock);
      const [hasReplaced, hasQueued] = [copy.hasReplaced(mock), copy.hasQueued(mock)];
      // An implementation that this test has reset or replaced would have made no difference.
      if (config && earlier && earlier.test !== test.name && (earlier.hasQueued || !hasReplaced)) {
        const { names = [], hasMade = false } = missed.get(earlier.test) ?? {};
        missed.set(earlier.test, {
          names: [...names, nameOf(mock, config.mockName)],
          hasMade: hasMade || earlier.hasMade,
        });
      }
      if (hasReplaced || hasQueued) {
        this.lastAnswered.set(mock, { test: test.name, hasQueued, hasMade: copy.made.has(mock) });
      }
    }
    for (const [earlier, { names, hasMade }] of missed) {
      this.isolation.messenger.note(test, notInherited(names, earlier, hasMade));
    }
  }

  /** Warns that Jest's module loader was never recognised on the stack. */
  onUnknownLoader(): void {
    this.isolation.messenger.warn('unknown loader', () =>
      paragraphs(
        'isolateJestMocks cannot tell when this Jest is loading a module. A module that one test is the first to ' +
          'load may lose the answers of its mocks when that test ends.',
        "Import such modules at the top of the test file, or use Jest's own runtime.",
      ),
    );
  }

  /** Reports a call from work that no running test owns, since a running test may have been waiting for it. */
  onCall(mock: Mock, copies: TestCopies): void {
    const { ownership, messenger } = this.isolation;
    if (!ownership.isAdrift()) return;
    const isAnswered = copies.current()?.hasAnswers(mock);
    const name = nameOf(mock, mock.getMockName());
    for (const test of ownership.tree.running) {
      if (!isAnswered && copies.find(test)?.hasAnswers(mock)) {
        messenger.warn(`missed mock ${name}`, () =>
          missedCall(name, test.name, messenger.where(new Place(Infinity))),
        );
      }
      messenger.note(test, missedCall(name, test.name));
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

function notInherited(names: string[], earlier: string, hasMade: boolean): string {
  const mocks = new Intl.ListFormat('en').format([...new Set(names)].slice(0, MAX_NAMES).map(describe));
  return paragraphs(
    `This test used ${mocks}, which an earlier test had given answers:\n  "${earlier}"`,
    'With isolateJestMocks, those ended with that test. If this one needs them, set them here, or in beforeEach.' +
      (hasMade
        ? '\nIf the code under test keeps a mock from that test, as a client that is built once does, give the ' +
          'answers in the function that calls jest.fn(). Those stay with the mock.'
        : ''),
  );
}

function missedCall(name: string, test: string, place?: string): string {
  return paragraphs(
    `Work that belongs to no running test called ${describe(name)}${place ? ` from ${place}` : ''}.\n` +
      `The test "${test}" did not see that call, and its answers were not used.`,
    ADOPT_WORK,
  );
}
