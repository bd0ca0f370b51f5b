const { APP } = require('../support/remedies');

const VERBS = 'any, beforeLoad, double, inOrder, intercept, mock, override, wasCalled';

/** The remedies' little application, with some test files. Each of those gets the usual imports above its text. */
function withApp(tests) {
  const head = `import { ${VERBS} } from 'syringe'; import * as Mailer from './mailer'; import { signUp } from './sign-up';`;
  return {
    ...APP,
    ...Object.fromEntries(Object.entries(tests).map(([name, text]) => [name, `${head}\n${text}`])),
  };
}

module.exports = { withApp };
