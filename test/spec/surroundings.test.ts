import * as ChildProcess from 'node:child_process';
import { double, intercept, mock, override, wasCalled } from 'syringe';
import { FakeObserver, observe, region, run, variables } from './app/machine';

describe('env, imported by name', () => {
  test('follows an override of all of process.env', () => {
    override(process, 'env', { SHOP_REGION: 'us' });
    expect(region()).toBe('us');
  });

  test('does not list a variable that is unset', () => {
    const [name] = variables();
    override(process.env, name, undefined);
    expect(variables()).not.toContain(name);
  });
});

test("a promisified execFile has Node's child and output", async () => {
  const child = { pid: 1 };
  intercept(ChildProcess, 'execFile', (...args) => (args.at(-1)(new Error('Failed'), 'out', 'err'), child));
  const running = run('nothing', []);
  expect(running.child).toBe(child);
  await expect(running).rejects.toMatchObject({ stdout: 'out', stderr: 'err' });
});

test('an imported class that stands for a global is reached through that global', () => {
  override(globalThis, 'ResizeObserver', FakeObserver, { verify: false });
  mock(ResizeObserver);
  intercept(ResizeObserver, { returns: { observe: () => 'answered' } });
  expect(observe()).toBe('answered');
  wasCalled(ResizeObserver).once();
});

test.each([true, undefined])('an argument whose every method gives %s matches only itself', (result) => {
  const client = new Proxy({}, { get: (_, key) => (typeof key === 'string' ? () => result : undefined) });
  const service = double();
  service.run(client, { client });
  wasCalled(service, 'run', ['unrelated', { client }]).never();
  wasCalled(service, 'run', [client, { client }]).once();
});
