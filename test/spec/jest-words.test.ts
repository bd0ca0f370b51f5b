import * as ChildProcess from 'node:child_process';
import { promisify } from 'node:util';
import { double, intercept, mock, original, wasCalled } from 'syringe';
import { format } from './app/mailer';

describe('…Once answers', () => {
  const { next } = double();
  next.mockReturnValueOnce('block');
  beforeEach(() => void next.mockReturnValueOnce('hook'));

  test('come in the order given, ahead of a lasting answer', () => {
    next.mockReturnValue('always').mockReturnValueOnce('body');
    expect([next(), next(), next(), next()]).toEqual(['block', 'hook', 'body', 'always']);
  });

  test("give way to an inner scope's intercept", () => {
    intercept(next, { returns: 'intercept' });
    expect(next()).toBe('intercept');
  });
});

describe('mockName and getMockImplementation', () => {
  const { load } = double();

  test('give what was set', () => {
    const implementation = () => 1;
    expect(load.getMockImplementation()).toBeUndefined();
    expect(load.mockName('loader').mockImplementation(implementation).getMockImplementation()).toBe(
      implementation,
    );
    expect(load.mockReturnValue(2).getMockImplementation()()).toBe(2);
    expect(() => expect(load).toHaveBeenCalled()).toThrow('loader');
  });

  test('for that test alone', () => {
    expect([load.getMockName(), load.getMockImplementation()]).toEqual(['double.load', undefined]);
  });
});

test('a bare function is an action', () => {
  intercept(format, (name) => `${name}!`);
  intercept(format, ['real'], original);
  expect([format('a'), format('real')]).toEqual(['a!', '<real>']);
});

describe('promisify', () => {
  test('takes a mocked function and a stub', async () => {
    const client = double();
    client.get.mockImplementation((done) => done(null, 'stub'));
    intercept(format, (done) => done(null, 'mock'));
    expect([await promisify(client.get)(), await promisify(format)()]).toEqual(['stub', 'mock']);
  });

  test('of a spy gives all that the real one does', async () => {
    mock(ChildProcess, { noAutoMock: true });
    const run = promisify(ChildProcess.execFile)(process.execPath, [
      '-e',
      'console.error("why"); process.exit(1)',
    ]);
    expect(run.child.pid).toEqual(expect.any(Number));
    await expect(run).rejects.toMatchObject({ stderr: 'why\n' });
    wasCalled(ChildProcess, 'execFile').once();
  });
});
