const { intercept, mock, override, rewire, wasCalled } = require('syringe');
const greet = require('./app/greet');
const maths = require('./app/maths');
const sums = require('./app/sums');

describe.each(Object.keys(sums.ways))('a function required %s', (way) => {
  test('is real with nothing mocked', () => expect(sums.ways[way]()).toBe(3));

  test('is intercepted', () => {
    intercept(maths, 'add', [1, 2], { returns: 'fake' });
    expect(sums.ways[way]()).toBe('fake');
    wasCalled(maths.add).once();
  });
});

test('a module that is a function is mocked with its properties', () => {
  mock(greet);
  expect(sums.greetings()).toEqual([undefined, undefined]);
  wasCalled(greet, ['a']).once();
});

test('a required built-in is a target', () => {
  intercept(require('fs'), 'existsSync', { returns: true });
  expect(sums.exists('/nowhere')).toBe(true);
});

test("a CommonJS module's calls to itself are caught only with internalCalls", () => {
  mock(maths, { noAutoMock: true, internalCalls: false });
  intercept(maths, 'add', { returns: 0 });
  expect([maths.double(1), maths.triple(1)]).toEqual([2, 3]);
  mock(maths, { noAutoMock: true, internalCalls: true });
  intercept(maths, 'add', { returns: 0 });
  expect([maths.double(1), maths.triple(1)]).toEqual([0, 0]);
});

test('a CommonJS constant is overridden, also where it was destructured', () => {
  override(maths, 'RATE', 9);
  expect(sums.rates()).toEqual([9, 9]);
});

test('a CommonJS module is rewired, with a warning for what it kept while loading', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation();
  const Rewired = rewire(sums, [[maths, { add: () => 'fake' }]]);
  expect(warn.mock.calls).toEqual([
    [expect.stringMatching(/cannot replace all of the module maths: \S+sums.js:7/)],
  ]);
  expect([Rewired.ways.whole(), Rewired.ways.destructured(), sums.ways.whole()]).toEqual(['fake', 'fake', 3]);
});

test('a function from jest.requireActual is a target', () => {
  intercept(jest.requireActual('../app/mailer').format, { returns: 'fake' });
  expect(require('../app/subject').label('a')).toBe('fake');
});
