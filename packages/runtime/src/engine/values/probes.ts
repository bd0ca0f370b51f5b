import { isFn, type Key } from './basics';

// What `await`, Jest's equality and printing, React and Node look for on any object.
const OF_OBJECTS =
  /^(?:then|asymmetricMatch|\$\$typeof|@@.*|_isMockFunction|__esModule|toJSON|nodeType|nodeName|tagName|hasAttribute|inspect)$/;

// What React looks for on a component, and mocking tools on a mock.
const OF_FUNCTIONS =
  /^(?:displayName|defaultProps|propTypes|PropTypes|contextTypes?|childContextTypes|get(?:Derived|Default)[A-Z]\w*|mock[A-Z]\w*|whenCalledWith|withImplementation|isOriginal|isSinonProxy|__.*)$/;

/**
 * Whether other code reads a name to find out what a value is. A stub under such a name would make its object look
 * like a promise or a matcher.
 */
export function isProbe(holder: unknown, key: Key): boolean {
  if (typeof key !== 'string' || OF_OBJECTS.test(key)) return true;
  return isFn(holder) && (isOfAnyFunction(key) || OF_FUNCTIONS.test(key));
}

/** What a mock function has of its own, which is no part of what it stands for. */
export const MOCK_API = /^(?:_|mock|getMock|withImplementation)/;

/** Whether a name is one that any function has, and so no member of a particular one. */
export function isOfAnyFunction(key: Key): boolean {
  return key === 'prototype' || key in Function.prototype;
}
