/** @vitest-environment happy-dom */
import { render } from '@testing-library/react';
import { intercept, override, wasCalled } from 'syringe';
import { expect, test } from 'vitest';
import { format } from '../app/mailer';
import { Profile } from '../app/profile';
import { label } from '../app/subject';
import * as Widgets from '../app/widgets';
import { meeting } from '../support';

const meet = meeting(2);
test.concurrent.each(['a', 'b'])('components, the window and frames are per test (%s)', async (name) => {
  intercept(Widgets, 'useUser', { returns: { name } });
  intercept(window, 'matchMedia', { returns: name });
  intercept(Storage.prototype, 'getItem', { returns: name });
  intercept(format, { returns: name });
  override(navigator, 'language', name);
  await meet();
  expect(render(<Profile />).container.textContent).toMatch(new RegExp(`^${name}real`));
  const inFrame = await new Promise((resolve) => requestAnimationFrame(() => resolve(label('x'))));
  expect([matchMedia('print'), localStorage.getItem('x'), navigator.language, inFrame]).toEqual(
    Array(4).fill(name),
  );
  wasCalled(window, 'matchMedia').once();
});

test('and are real afterwards', () => {
  expect([matchMedia('print').matches, localStorage.getItem('x'), navigator.language]).toEqual([
    false,
    null,
    'en-US',
  ]);
});
