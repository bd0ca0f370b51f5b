// With nothing mocked, a run reports the same with Syringe as without.
const { Project } = require('../support/project');
const { IN_ORDER, vitestIn } = require('../support/vitest');

const files = {
  'src/rates.ts': `export enum Zone { Home, Abroad }
    export const rate = (zone: Zone): number => (zone === Zone.Home ? 1 : 2);
    export function refuse(why: string): never { throw new Error(why); }
    export const unused = () => rate(Zone.Abroad);`,
  'src/price.tsx': `import * as Rates from './rates';
    import { refuse, Zone } from './rates';
    import { log } from './log';
    export class Price {
      constructor(private readonly count = Rates.rate(Zone.Home)) {}
      total(zone?: Zone) { return (zone && Rates.rate(zone)) || this.count; }
      check() { if (this.count < 0) log(refuse('negative')); else log(this.count); }
    }
    export const Tag = () => <b>{Rates.rate(Zone.Home)}</b>;
    export const later = () => import('./rates').then(({ rate }) => rate(0));`,
  'src/log.ts': 'export const log = (value: unknown) => value;',
  'src/untested.ts': "import { rate } from './rates';\nexport const twice = () => rate(0) * 2;",
  'rates.test.ts': `import { Zone, rate } from './src/rates'; import { Price } from './src/price';
    test('rates', () => expect(new Price(rate(Zone.Abroad)).total(Zone.Abroad)).toMatchSnapshot());`,
  'price.test.ts': `import { expect, test, vi } from 'vitest';
    import { log } from './src/log';
    import { later, Price, Tag } from './src/price';
    const { seen } = vi.hoisted(() => ({ seen: [] }));
    vi.mock(import('./src/log'), async (original) => ({ ...(await original()), log: vi.fn((value) => seen.push(value)) }));
    test('passes', async () => { new Price().check(); expect([seen, await later()]).toEqual([[1], 1]); expect(log).toHaveBeenCalled(); });
    test('throws', () => { new Price(-1).check(); });
    test('snapshots', () => { expect(new Price().total()).toMatchInlineSnapshot(); expect(Tag().props).toMatchSnapshot(); });`,
};

/** All that a run reports, without the name of its folder. */
function reportOf(syringe, provider) {
  const project = new Project({ files });
  try {
    const coverage = {
      enabled: true,
      provider,
      reportOnFailure: true,
      reporter: ['json'],
      include: ['src/**'],
    };
    const { tests } = vitestIn(project, {
      syringe,
      plugins: [IN_ORDER],
      test: { coverage },
      args: ['--update'],
    });
    const local = (text) => text.replaceAll(project.root, '');
    const ownFrames = (text) =>
      local(text)
        .split('\n')
        .filter((line) => !/^ +at /.test(line) || /[ (]\/(?:src\/|price)/.test(line));
    const covered = Object.values(JSON.parse(local(project.read('coverage/coverage-final.json'))));
    return {
      tests: Object.values(tests).map(({ status, text }) => [status, ownFrames(text)]),
      written: ['price.test.ts', '__snapshots__/price.test.ts.snap', '__snapshots__/rates.test.ts.snap'].map(
        (name) => project.read(name),
      ),
      coverage: covered.map(({ path, statementMap, branchMap, fnMap, s, b, f }) => {
        return {
          path,
          statementMap,
          branchMap,
          functions: Object.values(fnMap).map(({ loc }) => loc),
          s,
          b,
          f,
        };
      }),
    };
  } finally {
    project.remove();
  }
}

test.each(['v8', 'istanbul'])(
  'statuses, stack traces, snapshots and coverage by %s are the same',
  (provider) => {
    const plain = reportOf(null, provider);
    expect(plain.tests.map(([status]) => status)).toEqual(['passed', 'failed', 'passed', 'passed']);
    expect(plain.tests[1][1].join()).toMatch(/rates\.ts:3:\d+.*price\.tsx:7:\d+.*price\.test\.ts:7:\d+/);
    expect(plain.written[0]).toContain('toMatchInlineSnapshot(`1`)');
    expect(plain.coverage).toHaveLength(4);
    expect(reportOf({}, provider)).toEqual(plain);
    expect(reportOf({ shareWorkers: true }, provider)).toEqual(plain);
  },
);
