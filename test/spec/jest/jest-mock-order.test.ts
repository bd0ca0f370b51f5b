// A file of its own, because the first intercept of a Jest mock changes how its file follows Jest's calls.
import { jest } from '@jest/globals';
import { double, inOrder, intercept } from 'syringe';

const KINDS = {
  j() {
    const mock = jest.fn();
    return { call: mock, step: mock };
  },
  s() {
    const { stub } = double();
    return { call: stub, step: intercept(stub, { returns: 1 }) };
  },
};

/** Every order of four calls, each of a Jest mock or of a stub. */
const ORDERS = Array.from({ length: 16 }, (_, bits) =>
  [1, 2, 4, 8].map((bit) => (bits & bit ? 'j' : 's')).join(''),
);

function checkOrder(order, afterSecond = () => {}) {
  const made = [...order].map((kind) => KINDS[kind]());
  made.forEach(({ call }, index) => {
    call();
    if (index === 1) afterSecond();
  });
  const steps = made.map(({ step }) => step);
  inOrder(...steps);
  for (let index = 1; index < steps.length; index++) {
    expect(() => inOrder(steps[index], steps[index - 1])).toThrow('in this order');
  }
}

test.each(ORDERS)('calls keep their order: %s', (order) => checkOrder(order));

test('and across the first intercept of a Jest mock', () => {
  checkOrder('sjjs', () => intercept(jest.fn(), { returns: 1 }));
});

test.each(ORDERS)('and after it: %s', (order) => checkOrder(order));
