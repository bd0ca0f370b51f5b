/** An export that a test can fill with any function. */
export let current;

export const put = (fn) => void (current = fn);
