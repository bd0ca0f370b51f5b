import type { CallCounter } from './call-counter';
import type { Implementation, Mock, MockConfig, Mocker } from './mocker';

type Choose = () => Implementation | undefined;

/**
 * Lets Syringe answer calls of a Jest mock from inside it. Jest still records them, and its own answers are kept.
 *
 * For each call Jest fetches the mock's config, counts the call, and then takes the config's next `…Once` answer. It
 * fetches the config for other purposes too, so only the count shows that this is a call. At the count Syringe is
 * asked for an answer, and if it has one, that is what Jest finds as the next `…Once`.
 */
export class InterceptedMocks {
  private readonly choosers = new WeakMap<Mock, Choose>();
  private readonly configOf: Mocker['_ensureMockConfig'];
  /** The mock whose config Jest fetched last. */
  private latest?: Mock;
  /** Asks Syringe for an answer. It is set while the config that Jest fetched last is an intercepted mock's. */
  private askSyringe?: () => void;

  constructor(mocker: Mocker, counter: CallCounter) {
    this.configOf = mocker._ensureMockConfig.bind(mocker);
    mocker._ensureMockConfig = (mock) => {
      this.latest = mock;
      this.askSyringe = undefined;
      const choose = this.choosers.get(mock);
      return choose ? this.viewOf(this.configOf(mock), choose) : this.configOf(mock);
    };
    counter.onCall(() => this.askSyringe?.());
  }

  /** See `RunnerMocks.divert`. */
  add(given: Mock, choose: Choose): Implementation {
    // A library may hand out a proxy. The mock behind it is the one that Jest then looks up.
    given.getMockName();
    const [mock, configOf] = [this.latest!, this.configOf];
    this.choosers.set(mock, choose);
    return function (...args) {
      const { specificMockImpls, mockImpl } = configOf(mock);
      return (specificMockImpls.shift() ?? mockImpl ?? mock._protoImpl)?.apply(this, args);
    };
  }

  private viewOf(config: MockConfig, choose: Choose): MockConfig {
    let answer: Implementation | undefined;
    this.askSyringe = () => void (answer = choose());
    return new Proxy(config, {
      get: (_, key) => (key === 'specificMockImpls' && answer ? [answer] : Reflect.get(config, key)),
    });
  }
}
