// The libraries that answer a call by its arguments, as contenders. Syringe does not compile their subjects.
import { when } from 'jest-when';
import sinon from 'sinon';
import testdouble from 'testdouble';
import { answerTo } from './batches';
import { loadCopy } from './copies';

const ANSWER = answerTo(0);

function whenCalledWith(args) {
  const fn = jest.fn();
  const branch = fn.whenCalledWith(...args).mockReturnValue(ANSWER);
  return {
    loops: loadCopy('plain', fn).loops,
    arm() {},
    recorded: () => fn.mock.calls.length,
    reset() {
      fn.mockClear();
      branch.mockClear();
    },
  };
}

function jestWhen(args) {
  const fn = jest.fn();
  when(fn)
    .calledWith(...args)
    .mockReturnValue(ANSWER);
  return {
    loops: loadCopy('plain', fn).loops,
    arm() {},
    recorded: () => fn.mock.calls.length,
    reset: () => fn.mockClear(),
  };
}

function testDouble(args) {
  const fn = testdouble.func();
  return {
    loops: loadCopy('plain', fn).loops,
    // It can only forget its calls and its answers together.
    arm: () => testdouble.when(fn(...args)).thenReturn(ANSWER),
    recorded: () => testdouble.explain(fn).callCount,
    reset: () => testdouble.reset(),
  };
}

function sinonStub(args) {
  const fn = sinon.stub();
  fn.withArgs(...args).returns(ANSWER);
  return {
    loops: loadCopy('plain', fn).loops,
    arm() {},
    recorded: () => fn.callCount,
    reset: () => fn.resetHistory(),
  };
}

export const PEERS = {
  "Jest's `whenCalledWith`": whenCalledWith,
  'jest-when': jestWhen,
  testdouble: testDouble,
  Sinon: sinonStub,
};
