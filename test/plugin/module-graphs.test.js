const fc = require('fast-check');
const { expectPassed, Project, runJest } = require('../support/project');
const { graphs, MOCK, render } = require('./support/graphs');
const { plain, sandbox } = require('./support/sandbox');

// For a longer search: GRAPH_SEED=7 GRAPH_SCALE=20 npx jest test/plugin/module-graphs
const seed = Number(process.env.GRAPH_SEED ?? 2024);
const scale = Number(process.env.GRAPH_SCALE ?? 1);

async function observe(files, setup, options) {
  const trace = { log: [] };
  const result = await sandbox(files, { setup, options, globals: { trace } })('./main').run();
  return plain({ ...result, log: trace.log });
}

test.each([
  ['current Node', 'plain', 30],
  ['ES5', 'es5', 6],
])(
  'a graph compiled for %s has the same values, receivers and load order with the plugin',
  (_, setup, runs) =>
    fc.assert(
      fc.asyncProperty(graphs({ required: true }), async (graph) => {
        const { files, size } = render(graph);
        const without = await observe(files, setup, null);
        expect(without.reports).toHaveLength(size);
        expect(await observe(files, setup, {})).toEqual(without);
      }),
      { seed, numRuns: runs * scale },
    ),
  120_000 * scale,
);

test.each([
  ['CommonJS', false],
  ['native ES modules', true],
])('in Jest with %s, every use of a mocked function reaches the mock, and no local does', (_, esm) => {
  const sample = fc.sample(graphs({ required: !esm }), { seed, numRuns: 15 * scale });
  const files = {
    'trace.ts': 'globalThis.trace = { log: [] };',
    'all.test.ts': ['trace', ...sample.map((_, index) => `${index}/check`)]
      .map((file) => `import './${file}';`)
      .join('\n'),
  };
  sample.forEach((graph, index) => {
    const rendered = render(graph);
    for (const [name, text] of Object.entries(rendered.files)) files[`${index}/${name}`] = text;
    files[`${index}/check.ts`] = `
      import { intercept, original, wasCalled } from 'syringe';
      import * as Leaf from './leaf';
      import { run } from './main';
      const shadowed = ${JSON.stringify(rendered.shadowed)};
      test(${JSON.stringify(JSON.stringify(graph))}, async () => {
        trace.real = original(Leaf.leaf);
        const before = await run();
        expect(before.reports.map(({ by }) => by)).toEqual(Array(${rendered.size}).fill('real'));
        expect(before.steps).toEqual(before.steps.map(() => 1));
        const handle = intercept(Leaf, 'leaf', { with: ${MOCK} });
        const reports = before.reports.map((each) => (shadowed.includes(each.id) ? each : { ...each, by: 'mock' }));
        expect(await run()).toEqual({ ...before, reports });
        wasCalled(handle).times(${rendered.size - rendered.shadowed.length});
      });`;
  });
  expectPassed(runJest({ name: 'graphs', files, esm }), sample.length);
});

const FAKE = `{
  leaf: ${MOCK}, default: ${MOCK}, count: 0, bump() {}, early: () => [], reports: () => [], steps: () => [],
  identities: () => [],
}`;
const INERT = `
  const fake = ${FAKE};
  export const { leaf, count, bump, early, reports, steps, identities } = fake;
  export default fake.default;`;

/** A test that compares what a graph does, and the order in which it loads, with a snapshot. */
const observing = (graph, setUp, ...observed) => `
  ${setUp}
  import * as Main from './main';
  test(${JSON.stringify(JSON.stringify(graph))}, async () => {
    const seen = [${observed.map((name) => `await Main.${name}()`)}, trace.log];
    expect(JSON.stringify(seen)).toMatchSnapshot();
  });`;

/** Each gives a graph's files for a run without Syringe, and those that differ for a run with it. */
const FEATURES = {
  'with its targets known early and nothing mocked, has the values and identities'(graph, files) {
    const targets =
      "import { mock } from 'syringe'; import * as Leaf from './leaf'; export const later = () => mock(Leaf);";
    return [
      { ...files, 'check.test.ts': observing(graph, "import './leaf';", 'run', 'identities') },
      { 'check.test.ts': observing(graph, targets, 'run', 'identities') },
    ];
  },
  'with one module unloaded, never runs it, and has the values and load order'(graph, files, choice) {
    const candidates = Object.keys(files).filter((name) => name !== 'main.ts');
    const file = candidates[choice % candidates.length];
    const unloads = `
      import { mock } from 'syringe';
      import * as Unloaded from './${file.replace('.ts', '')}';
      mock(Unloaded, { load: false, with: ${FAKE} });`;
    return [
      { ...files, [file]: INERT, 'check.test.ts': observing(graph, '', 'run') },
      { [file]: files[file], 'check.test.ts': observing(graph, unloads, 'run') },
    ];
  },
};

describe.each([
  ['CommonJS', false],
  ['native ES modules', true],
])('in Jest with %s, a graph', (_, esm) => {
  test.each(Object.keys(FEATURES))('%s of a run without Syringe', (feature) => {
    const choices = fc.tuple(graphs({ required: !esm }), fc.nat());
    const sample = fc.sample(choices, { seed, numRuns: 8 * scale });
    const pairs = sample.map(([graph, choice]) => FEATURES[feature](graph, render(graph).files, choice));
    const filesOf = (side) =>
      Object.fromEntries(
        pairs.flatMap((pair, index) =>
          Object.entries(pair[side]).map(([name, text]) => [`${index}/${name}`, text]),
        ),
      );
    const trace = `globalThis.trace = { log: [], real: ${MOCK} };`;
    const project = new Project({ name: 'graphs', files: { ...filesOf(0), 'trace.cjs': trace } });
    try {
      const config = { setupFiles: ['./trace.cjs'] };
      const without = { config: { ...config, testEnvironment: 'node' }, babel: { plugins: [] } };
      expectPassed(project.jest({ ...without, esm, args: ['--runInBand', '--ci=false'] }), sample.length);
      project.write(filesOf(1));
      const run = project.jest({ config, esm, args: ['--runInBand', '--ci'] });
      expectPassed(run, sample.length);
      expect(run.results.snapshot.matched).toBe(sample.length);
      expect(run.output).not.toContain('Syringe:');
    } finally {
      project.remove();
    }
  });
});
