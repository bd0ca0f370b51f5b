// `shareWorkers` beside Vitest's own ways to save time, and the heap of a worker as it runs file after file.
const path = require('node:path');
const { inProject } = require('../../test/support/project');
const { row, speedUpRow } = require('../table');
const { compareModes, PUBLIC_SUITE, runSuite } = require('../vitest-suite');

const SHARED = { syringe: { shareWorkers: true } };
const PEERS = {
  '`threads`': { args: ['--pool=threads'] },
  // With one worker, Vitest 4.1 would run all the files in one context.
  '`vmThreads`': { args: ['--pool=vmThreads', '--maxWorkers=2'] },
  '`isolate: false`': { args: ['--no-isolate'] },
};

const APP = {
  'api.js': 'export const loadName = async () => { throw new Error("A real request"); };',
  'greeting.jsx': `import { useEffect, useId, useState } from 'react';
    import { loadName } from './api';
    export function Greeting() {
      const [name, setName] = useState('stranger');
      useEffect(() => void loadName().then(setName), []);
      return <button id={useId()} onClick={() => localStorage.setItem('seen', name)}>Hello, {name}</button>;
    }`,
};

const testFile = (name) => `import { fireEvent, render, screen } from '@testing-library/react';
  import { loadName } from './api';
  import { Greeting } from './greeting';
  vi.mock('./api', () => ({ loadName: vi.fn(async () => '${name}') }));
  test('greets', async () => {
    render(<Greeting />);
    expect((await screen.findByText('Hello, ${name}')).id).toBe('_r_0_');
  });
  test('remembers', async () => {
    expect(localStorage.length).toBe(0);
    render(<Greeting />);
    fireEvent.click(await screen.findByText('Hello, ${name}'));
    expect(localStorage.getItem('seen')).toBe('${name}');
  });
  test('asks once each time', () => expect(loadName).toHaveBeenCalledTimes(2));`;

/** Notes the live heap at the end of each hundredth file of a worker. */
const WEIGH = `import fs from 'node:fs';
  afterAll(() => {
    fs.appendFileSync('files-' + process.pid, 'x');
    const count = fs.statSync('files-' + process.pid).size;
    if (count % 100 > 0) return;
    gc();
    gc();
    fs.writeFileSync('heap-' + count, String(process.memoryUsage().heapUsed));
  });`;

/** Measures a project of small React test files. */
function withReactTests(count, more, measure) {
  const tests = Array.from({ length: count }, (_, index) => [`${index}.test.jsx`, testFile(`user ${index}`)]);
  const test = { globals: true, environment: 'jsdom', clearMocks: false, ...more };
  const config = `export default ${JSON.stringify({ oxc: { jsx: { runtime: 'automatic' } }, test })};`;
  const files = { ...APP, ...Object.fromEntries(tests), 'weigh.js': WEIGH, 'vitest.config.mjs': config };
  return inProject({ name: 'bench', files }, (project) =>
    measure(path.join(project.root, 'vitest.config.mjs'), project),
  );
}

function speedRows(label, config) {
  const { files, shared, plain, ...peers } = compareModes(config, { shared: SHARED, ...PEERS });
  const work = `${label}, ${files} files, in shared workers (${shared.broken.length} broken): CPU`;
  return Object.entries({ "Vitest's default": plain, ...peers }).map(([name, { cpu, broken }]) =>
    speedUpRow({
      work,
      ours: shared.cpu,
      peer: `${name} (${broken.length} broken)`,
      theirs: cpu,
      atLeast: cpu === plain.cpu ? 3 : broken.length === 0 ? 1 : undefined,
    }),
  );
}

function heapRow(config, project) {
  const { files } = runSuite(config, SHARED);
  if ([...files.values()].join().includes('failed')) throw new Error('A file failed in a shared worker.');
  const [ours, theirs] = [1000, 100].map((count) => [Number(project.read(`heap-${count}`))]);
  return row({
    work: "A shared worker's heap after 1,000 files",
    ours,
    peer: 'after 100',
    theirs,
    unit: 'B',
  });
}

module.exports = () =>
  PUBLIC_SUITE
    ? speedRows(`The suite in ${path.basename(path.dirname(PUBLIC_SUITE))}`, PUBLIC_SUITE)
    : [
        ...withReactTests(40, {}, (config) => speedRows('Small React tests', config)),
        withReactTests(
          1000,
          { maxWorkers: 1, setupFiles: ['./weigh.js'], execArgv: ['--expose-gc'] },
          heapRow,
        ),
      ];
