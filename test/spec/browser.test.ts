/** @jest-environment syringe/jest/jsdom */
import { intercept, override, wasCalled } from 'syringe';

test("jsdom's dialogs take the arguments that they do not declare", () => {
  intercept(window, 'confirm', ['Sure?'], { returns: true });
  intercept(window, 'scrollTo', [0, 0], { returns: undefined });
  expect([confirm('Sure?'), scrollTo(0, 0)]).toEqual([true, undefined]);
});

describe('location', () => {
  // Jest 29 has an older jsdom, where it can.
  const isFixed = !Object.getOwnPropertyDescriptor(window, 'location').configurable;
  test(`${isFixed ? 'cannot' : 'can'} be replaced whole`, () => {
    const replace = () => (override(window, 'location', { href: 'about:fake' }), window.location.href);
    if (isFixed) expect(replace).toThrow('override(location, name, value)');
    else expect(replace()).toBe('about:fake');
  });

  test('can be replaced in parts', () => {
    intercept(location, 'reload', { returns: undefined });
    override(location, 'href', 'https://example.com/a');
    location.reload();
    wasCalled(location, 'reload').once();
    expect(location.href).toBe('https://example.com/a');
    location.href = '/login';
    expect(location.href).toBe('/login');
  });
  afterAll(() => expect(location.href).toBe('http://localhost/'));
});
