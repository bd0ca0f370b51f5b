import { createRequire } from 'node:module';
import path from 'node:path';
import type { Implementation, Mock, Mocker } from './mocker';

/** jest-mock-extended's method. It gives a new mock, which answers the calls that have these arguments. */
type CalledWith = (...args: unknown[]) => Mock;

interface Branch {
  args: unknown[];
  mock: Mock;
}

const branchesOf = new WeakMap<Implementation, Branch[]>();

/**
 * jest-mock-extended keeps a mock's `calledWith` branches in one list of its own, which tests would share. This keeps
 * them with the mock's implementation, which each test has its own of. Projects without that library are left alone.
 */
export function isolateCalledWith(mocker: Mocker, root: string): void {
  try {
    createRequire(path.join(root, 'index.js')).resolve('jest-mock-extended');
  } catch {
    return;
  }
  const { fn } = mocker;
  mocker.fn = (...args) => Object.defineProperty(fn(...args), 'calledWith', AWAITED);
}

/** The library assigns the method to a mock that it has just made. */
const AWAITED = {
  configurable: true,
  set(this: Mock, given: unknown): void {
    const value = isOfLibrary(given) ? keepingBranches(this, given) : given;
    Object.defineProperty(this, 'calledWith', { value, writable: true, enumerable: true });
  },
};

function isOfLibrary(value: unknown): value is CalledWith {
  return typeof value === 'function' && String(value).includes('calledWithStack');
}

function keepingBranches(mock: Mock, calledWith: CalledWith): CalledWith {
  return (...args) => {
    const before = mock.getMockImplementation();
    const branch = { args, mock: calledWith(...args) };
    // The library starts a new list whenever it sets the implementation, and it never sets one over the user's.
    const earlier = mock.getMockImplementation() === before ? branchesOf.get(before!) : [];
    if (earlier) mock.mockImplementation(choosing(mock, calledWith, [...earlier, branch]));
    return branch.mock;
  };
}

/** The library still does the matching: its list is filled anew for each call. */
function choosing(mock: Mock, calledWith: CalledWith, branches: Branch[]): Implementation {
  const implementation: Implementation = (...args) => {
    let choose: Implementation | undefined;
    mock.withImplementation(undefined, () => {
      for (const branch of branches) calledWith(...branch.args).mockImplementation(branch.mock);
      choose = mock.getMockImplementation();
    });
    return choose!(...args);
  };
  branchesOf.set(implementation, branches);
  return implementation;
}
