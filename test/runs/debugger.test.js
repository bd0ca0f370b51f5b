const { expectPassed, Project } = require('../support/project');
const { vitestIn } = require('../support/vitest');

/** V8 cannot skip the part of Node that is in its start-up snapshot. */
const NODE = ['--no-node-snapshot', '--require', require.resolve('../support/stepper')];

const FILES = {
  'prices.ts': `
    export const RATE = 2;
    export function price(id: number) {
      return id * RATE;
    }
    export function discount() {
      return 0;
    }
    export class Cart {
      add(amount: number) {
        return amount;
      }
    }`,
  'quote.ts': `
    import { basename } from 'node:path';
    import { Cart, price, RATE } from './prices';
    import * as Prices from './prices';
    export function quote(id: number) {
      const first = price(id);
      const second = Prices.price(RATE);
      const name = basename('/a/b');
      return new Cart().add(first + second + name.length);
    }`,
};

const walk = (header, setUp) => `${header}
  import { discount } from './prices';
  import { quote } from './quote';
  function stop() {}
  function walk() {
    debugger;
    const first = quote(1);
    const second = quote(2);
    stop();
    return [first, second];
  }
  test('quotes', () => {
    ${setUp}
    expect(walk()).toEqual([7, 9]);
  });`;
const IDLE = walk('', '');
const MOCKING = walk("import { intercept } from 'syringe';", 'intercept(discount, { returns: 5 });');

/** The function of each stop, but for the getters that swc and Vite make of exports. */
function stepsOf(main, run) {
  const project = new Project({ files: { ...FILES, 'main.test.ts': main } });
  try {
    expectPassed(run(project), 1);
    const steps = JSON.parse(project.read('steps.json')).filter((name) => !/^(?:get\b|$)/.test(name));
    expect(steps).toEqual(expect.arrayContaining(['walk', 'quote', 'price', 'add']));
    return steps;
  } finally {
    project.remove();
  }
}

test.each([
  ['babel-jest', {}],
  ['ts-jest', { compiler: 'ts-jest' }],
  ['@swc/jest', { compiler: '@swc/jest' }],
  ['native ES modules', { esm: true }],
])('under %s, a debugger that skips packages makes the same stops as without Syringe', (_, setUp) => {
  const off = setUp.compiler
    ? { syringe: null }
    : { babel: { plugins: [] }, config: { testEnvironment: 'node' } };
  const plain = stepsOf(IDLE, (project) => project.jest({ ...setUp, ...off, node: NODE }));
  for (const main of [IDLE, MOCKING]) {
    expect(stepsOf(main, (project) => project.jest({ ...setUp, node: NODE }))).toEqual(plain);
  }
});

test('under Vitest, it goes through the same functions', () => {
  // Vite puts a comma in front of an import that is an argument, and V8 stops at each comma.
  const visited = (main, syringe) =>
    stepsOf(main, (project) => vitestIn(project, { syringe, test: { execArgv: NODE } })).filter(
      (name, index, all) => name !== all[index - 1],
    );
  const plain = visited(IDLE, null);
  for (const main of [IDLE, MOCKING]) expect(visited(main, {})).toEqual(plain);
});
