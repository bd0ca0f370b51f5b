import type { Implementation, Mock } from './mocker';
import type { Frame } from './stack';

/** jest-mock-extended's method. It gives a new mock, which answers the calls that have these arguments. */
type CalledWith = (...args: unknown[]) => Mock;

interface Branch {
  args: unknown[];
  mock: Mock;
}

const branchesOf = new WeakMap<Implementation, Branch[]>();

const LIBRARY = /[\\/]jest-mock-extended[\\/]/;

/**
 * jest-mock-extended keeps a mock's `calledWith` branches in one list of its own, which tests would share. For a mock
 * that it has just made, this keeps them with the implementation, which each test has its own of.
 */
export function isolateCalledWith(mock: Mock, caller: Frame): void {
  if (LIBRARY.test(caller.getFileName() ?? '')) Object.defineProperty(mock, 'calledWith', ON_ASSIGNMENT);
}

/** The library assigns the method next. */
const ON_ASSIGNMENT = {
  configurable: true,
  set(this: Mock, given: CalledWith): void {
    const value = keepingBranches(this, given);
    Object.defineProperty(this, 'calledWith', { value, writable: true, enumerable: true });
  },
};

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
