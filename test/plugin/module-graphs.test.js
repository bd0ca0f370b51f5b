const fc = require('fast-check');
const { expectPassed, runJest } = require('../support/project');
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
      import { intercept, wasCalled } from 'syringe';
      import * as Leaf from './leaf';
      import { run } from './main';
      const shadowed = ${JSON.stringify(rendered.shadowed)};
      const { real } = trace;
      test(${JSON.stringify(JSON.stringify(graph))}, async () => {
        trace.real = real;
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
