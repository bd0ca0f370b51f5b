import { any, double, intercept, wasCalled } from 'syringe';

test('a bare any matches one argument, at any depth', () => {
  const timer = double();
  timer.start(10, () => {}, { id: 1 });
  wasCalled(timer, 'start', [10, any, { id: any }]).once();
  wasCalled(timer, 'start', [10, any]).never();
  expect(timer.start).toHaveBeenCalledWith(10, any, { id: any() });
});

test('any and any() form one queue', () => {
  const ids = double();
  intercept(ids, 'next', [any], { returns: 1 });
  intercept(ids, 'next', [any()], { returns: 2 });
  expect([ids.next('a'), ids.next('a')]).toEqual([1, 2]);
});

test('a failure prints it as any()', () => {
  expect(() => wasCalled(double(), 'start', [any]).once()).toThrow('start(any())');
});
