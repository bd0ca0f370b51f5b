/** @jest-environment syringe/jest/jsdom */
import { render } from '@testing-library/react';
import { intercept, mock, wasCalled } from 'syringe';
import { Profile } from './app/profile';
import * as Widgets from './app/widgets';
import { relay } from './app/subject';
import { join } from './app/mailer';
import { meeting } from './support';

const text = () => render(<Profile />).container.textContent;

test('components are real with nothing mocked', () => {
  expect(text()).toBe('real userreal avatar 2real badgereal field');
});

test('mock covers hooks and components, memo and forwardRef too', () => {
  mock(Widgets);
  intercept(Widgets, 'useUser', { returns: { name: 'Ada' } });
  expect(text()).toBe('Ada');
  wasCalled(Widgets.Avatar, [{ size: 2 }]).once();
  wasCalled(Widgets, 'Field', [{}]).once();
});

const meet = meeting(2);
test.concurrent.each(['a', 'b'])('components and window are per test (%s)', async (name) => {
  intercept(Widgets, 'Avatar', [{ size: 2 }], { returns: name });
  intercept(Widgets.Badge, { returns: name });
  intercept(Widgets, 'Field', { returns: name });
  intercept(window, 'confirm', { returns: name });
  intercept(Storage.prototype, 'getItem', { returns: name });
  await meet();
  wasCalled(localStorage, 'getItem').never();
  expect([text(), confirm('?'), localStorage.getItem('x')]).toEqual([
    `real user${name.repeat(3)}`,
    name,
    name,
  ]);
});

test('a DOM node as an argument is matched, and printed in a word', () => {
  mock(join);
  relay(document.body);
  wasCalled(join, [document.body]).once();
  expect(() => wasCalled(join, [document.head]).once()).toThrow(/join\(<head>\)[^]*join\(<body>\)/);
});

test('an object that answers for its own properties is refused with nothing left behind', () => {
  expect(() => intercept(localStorage, 'getItem', { returns: '' })).toThrow(
    /cannot be taken over[^]*Storage.prototype may serve/,
  );
  expect([localStorage.length, localStorage.getItem('x')]).toEqual([0, null]);
});
