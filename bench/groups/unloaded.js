// Test files whose subject imports a heavy package, which each way of mocking may or may not load.
const { acrossProcesses } = require('../processes');
const { withProject } = require('../sample-project');
const { row } = require('../table');

const FILES = 20;

const suite = (header, setUp) => `
  import { firstValueFrom } from 'rxjs';
  import { latest } from '../subject';
  ${header}
  test('answers', async () => {
    ${setUp}
    expect(await latest('prices')).toBe(7);
  });`;

const ANSWER = 'firstValueFrom.mockResolvedValue(7);';
const SUITES = {
  unloaded: suite(
    "import * as Rx from 'rxjs'; import { intercept, mock } from 'syringe'; mock(Rx, { load: false });",
    'intercept(firstValueFrom, { resolves: 7 });',
  ),
  factory: suite("jest.mock('rxjs', () => ({ firstValueFrom: jest.fn() }));", ANSWER),
  automock: suite("jest.mock('rxjs');", ANSWER),
};

module.exports = () => {
  const files = {
    'subject.js': "import { firstValueFrom } from 'rxjs'; export const latest = (x) => firstValueFrom(x);",
  };
  for (const [name, text] of Object.entries(SUITES)) {
    for (let index = 0; index < FILES; index++) files[`${name}/${index}.test.js`] = text;
  }
  const { unloaded, factory, automock } = withProject({ files }, 'babel-jest', (file) =>
    acrossProcesses(
      file,
      {
        unloaded: { options: {}, args: ['unloaded/'] },
        factory: { args: ['factory/'] },
        automock: { args: ['automock/'] },
      },
      { rounds: 7 },
    ),
  );
  const work = `${FILES} files whose subject imports RxJS, with \`load: false\`: the whole process`;
  return [
    row({
      work,
      ours: unloaded.wall,
      peer: '`jest.mock` with a factory',
      theirs: factory.wall,
      atMost: 1.05,
    }),
    row({ work, ours: unloaded.wall, peer: "`jest.mock`'s automock", theirs: automock.wall }),
  ];
};
