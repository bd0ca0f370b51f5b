const path = require('node:path');
const { Project } = require('./project');

/** A CommonJS application, whose test passes only where Syringe is on. */
const plainApp = (folder = '.', head = '', body = '') => ({
  [`${folder}/mailer.js`]: "exports.send = () => 'real';",
  [`${folder}/subject.js`]: "const { send } = require('./mailer'); exports.signUp = () => send();",
  [`${folder}/main.test.js`]: `${head}
    const { intercept } = require('syringe');
    const Mailer = require('./mailer');
    const { signUp } = require('./subject');
    test('intercepts', () => {
      intercept(Mailer, 'send', { returns: 'fake' });
      expect(signUp()).toBe('fake');
      ${body}
    });`,
});

/** Runs Jest where `jest.config.js` exports the given expression. */
function runWith(expression, files, options) {
  const project = new Project({
    files: {
      'jest.config.js': `const { withSyringeConfig } = require('syringe/config');\nmodule.exports = ${expression};`,
      ...files,
    },
  });
  try {
    const args = [
      '--cacheDirectory',
      path.join(project.root, '.cache'),
      ...(options?.args ?? ['--runInBand']),
    ];
    return project.run({ ...options, args });
  } finally {
    project.remove();
  }
}

module.exports = { plainApp, runWith };
