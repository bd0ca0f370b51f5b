import type { CallCounter } from './call-counter';
import type { Implementation, Mock, MockConfig, Mocker } from './mocker';

type Choose = () => Implementation | undefined;

/** Lets Syringe answer calls of a Jest mock from inside it. Jest still records them, and its own answers are kept. */
export class Diversions {
  private readonly choosers = new WeakMap<Mock, Choose>();
  private readonly configOf: Mocker['_ensureMockConfig'];
  private asked?: Mock;
  /**
   * Offers a call to Syringe. It is set when Jest reads a diverted mock's config, and unset when it reads any other.
   */
  private takeCall?: () => void;

  constructor(mocker: Mocker, counter: CallCounter) {
    this.configOf = mocker._ensureMockConfig.bind(mocker);
    mocker._ensureMockConfig = (mock) => {
      this.asked = mock;
      this.takeCall = undefined;
      const choose = this.choosers.get(mock);
      return choose ? this.viewOf(this.configOf(mock), choose) : this.configOf(mock);
    };
    counter.onCall(() => this.takeCall?.());
  }

  /** See `RunnerMocks.divert`. */
  add(given: Mock, choose: Choose): Implementation {
    // A library may hand out a proxy. The mock behind it is the one that Jest then looks up.
    given.getMockName();
    const [mock, configOf] = [this.asked!, this.configOf];
    this.choosers.set(mock, choose);
    return function (...args) {
      const { specificMockImpls, mockImpl } = configOf(mock);
      return (specificMockImpls.shift() ?? mockImpl ?? mock._protoImpl)?.apply(this, args);
    };
  }

  /**
   * A view of a mock's config. If Jest is reading it for a call that Syringe takes, that is its next `…Once` answer.
   */
  private viewOf(config: MockConfig, choose: Choose): MockConfig {
    let first: Implementation | undefined;
    this.takeCall = () => void (first = choose());
    return new Proxy(config, {
      get: (_, key) => (key === 'specificMockImpls' && first ? [first] : Reflect.get(config, key)),
    });
  }
}
