import { intercept, mock, wasCalled } from 'syringe';
import { Gateway, sibling } from './app/gateway';
import { assigned, build, deep, grandchild, sms } from './app/gateways';

describe.each([
  ['an exported subclass', sms],
  ['a subclass that is not exported', deep.inside.unexported],
  ['a subclass of a subclass', grandchild],
  ['a class expression', assigned],
  ["a subclass in its base's module", sibling],
])('an instance of %s, built at load time', (_, instance) => {
  const use = (): unknown[] => [instance.send(), instance.ping(), instance.connection.query()];

  test('is mocked in its arrow fields, bound methods and clients', () => {
    mock(Gateway);
    expect(use()).toEqual([undefined, undefined, undefined]);
    wasCalled(Gateway.prototype, 'ping').once();
  });

  test('meets a fake', () => {
    mock(Gateway, { with: { send: () => 'fake send', region: 'fake region' } as never });
    expect([instance.send(), instance.region]).toEqual(['fake send', 'fake region']);
  });

  test('is real in a test that mocks nothing', () => {
    expect(use()).toEqual(['real send', 'real ping', 'real query']);
  });
});

test('what a subclass declares stays real', () => {
  mock(Gateway);
  expect([sms.close(), sms.retry(), sms.describe()]).toEqual(['own close', 'own retry', 'own describe']);
  expect(grandchild.close()).toBeUndefined();
});

describe('an instance of a subclass, built in a hook', () => {
  let instance: Gateway;
  beforeEach(() => {
    instance = build();
  });

  test.each(['first', 'second'])('meets an intercept in the %s test', (answer) => {
    intercept(Gateway.prototype, 'ping', { returns: answer });
    expect([instance.ping(), build().send()]).toEqual([answer, 'real send']);
  });
});
