import type { Scope } from '../../../runtime/build/engine';
import { ADOPT_WORK, paragraphs, type Isolation } from '../../../runtime/build/engine/isolation';
import type { Mock } from './mocker';
import type { Share, Shares } from './shares';

/** Tells the user where keeping Jest's mocks apart may be why a test fails. */
export class Advice {
  /** For each mock, the last test that ended with answers of its own on it. */
  private readonly programmers = new WeakMap<Mock, string>();

  constructor(private readonly isolation: Isolation) {}

  /** Notes what an ending test has not inherited from earlier ones, and what it would have left to later ones. */
  onFinish(test: Scope, share: Share): void {
    for (const [mock, config] of share.configs.entries) {
      const earlier = this.programmers.get(mock);
      if (earlier !== undefined && earlier !== test.name && config) {
        this.isolation.reporter.note(test, notInherited(nameOf(mock, config.mockName), earlier));
      }
      if (share.hasProgrammed(mock)) this.programmers.set(mock, test.name);
    }
  }

  /** Speaks up about a call that a running test may have been waiting for, and that is not its own. */
  onCall(mock: Mock, shares: Shares): void {
    const { ownership, reporter } = this.isolation;
    if (!ownership.isAdrift()) return;
    const isAnswered = shares.current()?.hasProgrammed(mock);
    const name = nameOf(mock, mock.getMockName());
    let place: string | undefined;
    for (const test of ownership.tree.running) {
      const message = (): string => missedCall(name, test.name, (place ??= reporter.where()));
      if (!isAnswered && shares.find(test)?.hasProgrammed(mock)) {
        reporter.warn(`missed mock ${name}`, message);
      }
      reporter.note(test, missedCall(name, test.name));
    }
  }
}

/** What messages call a mock. Jest gives most no name. */
export function nameOf(mock: Mock, given: string): string {
  if (given !== 'jest.fn()') return given;
  return mock.name === 'mockConstructor' ? 'jest.fn' : mock.name;
}

function notInherited(mock: string, earlier: string): string {
  return paragraphs(
    `This test used the mock ${mock}, which the test "${earlier}" had given answers. ` +
      'With isolateJestMocks, they ended with that test.',
    'If this test needs them, set them in it, or in beforeEach or beforeAll.',
  );
}

function missedCall(mock: string, test: string, place?: string): string {
  return paragraphs(
    `Work that belongs to no running test called the mock ${mock}${place ? ` from ${place}` : ''}. ` +
      `The test "${test}" did not see that call, and its answers were not used.`,
    ADOPT_WORK,
  );
}
