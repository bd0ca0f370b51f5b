const { filesOf } = require('../support/docs');
const { Consumer } = require('./consumer');

const ANGULAR = [
  'core',
  'common',
  'compiler',
  'compiler-cli',
  'platform-browser',
  'platform-browser-dynamic',
];

let consumer;
beforeAll(() => {
  consumer = new Consumer();
  consumer.install(
    consumer.pack(),
    ...['jest@30', 'jest-environment-jsdom@30', '@types/jest@30', 'jest-preset-angular@16'],
    ...['typescript@5.9', 'zone.js@0.15', 'rxjs@7', ...ANGULAR.map((name) => `@angular/${name}@20`)],
  );
});
afterAll(() => consumer.remove());

test("the manual's set-up for Angular holds, in fakeAsync too", () => {
  consumer.copy('test/install/fixtures/angular', '.');
  consumer.write({ 'jest.config.js': filesOf('docs/set-up.md')['angular/jest.config.js'] });
  expect(consumer.jest([])).toMatchObject({ success: true, numPassedTests: 3 });
});
