// The same modules, fakes and uses, run loaded and with `load: false`, must agree in results, logs and refusals.
const path = require('node:path');
const { expectPassed, runJest, WITH_UNCOMPILED } = require('../support/project');

/** Each fake of `shop.js`, as source, and what one use must see with it. */
const FAKES = {
  'no fake': [undefined, 'two new instances', [null, null, [[1]], [[1], [2]], [['a'], ['b']]]],
  functions: [
    "{ send: (to) => `sent ${to}`, load: () => 'loaded', format: () => 'formatted', default: () => 'opened' }",
    'a call',
    ['sent ada', [['ada', 'hi']]],
  ],
  'functions with state': ['{ count: 0, send() { return ++this.count; } }', 'a call', [1, [['ada', 'hi']]]],
  "the runner's mocks": [
    "{ send: jest.fn(() => 'sent'), Queue: jest.fn(), client: { ping: jest.fn(() => 'pong') } }",
    'a nested client',
    ['pong', null, null, [[7]]],
  ],
  getters: [
    "{ get send() { return () => 'sent'; }, get LIMIT() { return 3; } }",
    'a call',
    ['sent', [['ada', 'hi']]],
  ],
  'a class': [
    "{ Queue: class { add(job) { return `added ${job}`; } static named() { return 'named'; } flush() {} onDrain = () => 'drained'; } }",
    'instances built at load time',
    ['added 1', 'added 2'],
  ],
  'a class by an object': [
    "{ Queue: { add: () => 'added', named: () => 'named', onDrain: () => 'drained', close: () => 'closed', users: { list: () => [7] } } }",
    'an object in a field',
    [[7], null],
  ],
  'one instance': ["{ mail: { add: () => 'mail' } }", 'exported instances', ['mail', [[1]], []]],
  'a part of a client': [
    '{ client: { admin: { users: { list: () => [7] } } } }',
    'a nested client',
    [null, [7], null, [[7]]],
  ],
  components: [
    "{ Badge: ({ label }) => label, Row: () => 'row', Card: { Title: () => 'title' } }",
    'a component',
    ['a', 1],
  ],
  data: ["{ LIMIT: 3, settings: { region: 'eu' } }", 'an override', [1, 'us']],
};

const FS_FAKE = "{ readFileSync: () => 'sync', promises: { readFile: async () => 'async' } }";

function testFile(name, fake, isLoaded) {
  const mockOf = (target, given) => {
    const options = [...(isLoaded ? [] : ['load: false']), ...(given ? [`with: ${given}`] : [])];
    return `mock(${target}, { ${options} });`;
  };
  return `
    import * as ChildProcess from 'node:child_process';
    import fs from 'node:fs';
    import { beforeLoad, mock } from 'syringe';
    import Legacy from './legacy';
    import * as Shop from './shop';
    import * as Tools from './tools';
    import { USES } from './uses';
    beforeLoad(() => { ${mockOf('Shop', fake)} ${mockOf('Legacy')} ${mockOf('Tools')} ${mockOf('fs', FS_FAKE)} ${mockOf('ChildProcess')} });
    test.each(Object.keys(USES))('%s', async (use) => {
      const seen = await (async () => USES[use]())().catch((error) => ({ threw: error.name }));
      process.stdout.write('SEEN ' + JSON.stringify([${JSON.stringify(name)}, ${isLoaded}, use, seen]) + '\\n');
    });`;
}

let run;
beforeAll(() => {
  const files = Object.entries(FAKES).flatMap(([name, [fake]], index) =>
    [true, false].map((isLoaded) => [`${index}-${isLoaded}.test.js`, testFile(name, fake, isLoaded)]),
  );
  run = runJest({
    copy: path.join(__dirname, 'fixtures/same-mock'),
    files: Object.fromEntries(files),
    config: WITH_UNCOMPILED,
  });
}, 300_000);

function seenWith(name, isLoaded) {
  const all = [...run.output.matchAll(/^SEEN (.*)/gm)].map(([, json]) => JSON.parse(json));
  return Object.fromEntries(
    all.flatMap(([fake, loaded, ...seen]) => (fake === name && loaded === isLoaded ? [seen] : [])),
  );
}

test('every use runs to its end', () =>
  expectPassed({ ...run, output: run.output.replace(/^SEEN .*\n/gm, '') }));

test.each(Object.entries(FAKES))(
  'with %s, an unloaded module is the same mock',
  (name, [, use, expected]) => {
    const loaded = seenWith(name, true);
    expect(seenWith(name, false)).toEqual(loaded);
    expect(loaded[use]).toEqual(expected);
  },
);

test('both ways give what a loaded mock is meant to', () => {
  expect(seenWith('no fake', false)).toMatchObject({
    'an export that an object holds too': [null, [['a']], []],
    'an inherited getter': [null, 3],
    'a CommonJS module': [true, null, [['a']], [['b']]],
    'a class in the style of ES5': ['key', null, [['other']]],
    'errors in the style of ES5': [true, true, 'late'],
    'an iterable': [],
    'a display name': 'Styled(Shop card)',
    'a namespace': true,
    'an export that the default holds too': [null, [[]], [[]]],
    'an assignment': ['assigned', 'assigned', 'assigned', 'assigned'],
    'the test after an assignment': false,
  });
});

test('only the uses that are meant to throw do', () => {
  const seen = Object.entries(seenWith('no fake', false));
  expect(Object.fromEntries(seen.flatMap(([use, saw]) => (saw?.threw ? [[use, saw.threw]] : [])))).toEqual({
    'too many arguments to match': 'MockerApiError',
    'a misspelt export': 'MockerApiError',
    'a misspelt method': 'MockerApiError',
    'a misspelt name in a namespace': 'MockerApiError',
    'an instance method named on its class': 'MockerApiError',
    'data as a function': 'MockerApiError',
    'a misspelt second fake': 'MockerApiError',
    inOrder: 'Error',
  });
});
