import type { Diversion } from '../../../runtime/build/engine/isolation';
import type { CallCounter } from './call-counter';
import type { Implementation, Mock, MockConfig, Mocker } from './mocker';

/** Lets Syringe answer calls of a Jest mock from inside it. Jest still records them, and its own answers are kept. */
export class Diversions {
  private readonly choosers = new WeakMap<Mock, () => Diversion | undefined>();
  private asked?: Mock;
  /** Set from Jest's look at a diverted mock's answers, until its next look at any. */
  private takeCall?: () => void;

  constructor(mocker: Mocker, counter: CallCounter) {
    const configOf = mocker._ensureMockConfig.bind(mocker);
    mocker._ensureMockConfig = (mock) => {
      this.asked = mock;
      this.takeCall = undefined;
      return this.choosers.has(mock) ? this.viewOf(mock, configOf(mock)) : configOf(mock);
    };
    counter.onCall(() => this.takeCall?.());
  }

  /** See `RunnerMocks.divert`. */
  add(mock: Mock, choose: () => Diversion | undefined): void {
    // A library may hand out a proxy. The mock behind it is the one that Jest then looks up.
    mock.getMockName();
    this.choosers.set(this.asked!, choose);
  }

  /** Jest reads and writes the real answers through the view. But if this look is for a call, Syringe's comes first. */
  private viewOf(mock: Mock, config: MockConfig): MockConfig {
    let first: Implementation[] | undefined;
    this.takeCall = () => {
      const diversion = this.choosers.get(mock)!();
      first = diversion && [
        function (...args) {
          return diversion(ownAnswer(mock, config), this, args);
        },
      ];
    };
    return new Proxy(config, {
      get: (_, key) => (key === 'specificMockImpls' && first) || Reflect.get(config, key),
    });
  }
}

function ownAnswer(mock: Mock, config: MockConfig): Implementation {
  return function (...args) {
    return (config.specificMockImpls.shift() ?? config.mockImpl ?? mock._protoImpl)?.apply(this, args);
  };
}
