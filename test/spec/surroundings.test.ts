import * as ChildProcess from 'node:child_process';
import * as Process from 'node:process';
import { cwd } from 'node:process';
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

describe('process is one target, as a global and as a module', () => {
  test('through the global', () => {
    intercept(process, 'cwd', { returns: '/shop' });
    override(process, 'platform', 'win32');
    expect([process.cwd(), cwd(), process.platform]).toEqual(['/shop', '/shop', 'win32']);
    wasCalled(process, 'cwd').twice();
  });

  test('through its namespace', () => {
    intercept(Process, 'cwd', { returns: '/cart' });
    expect([process.cwd(), Process.cwd()]).toEqual(['/cart', '/cart']);
  });

  test('through an import', () => {
    intercept(cwd, { returns: '/till' });
    expect([process.cwd(), cwd()]).toEqual(['/till', '/till']);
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
