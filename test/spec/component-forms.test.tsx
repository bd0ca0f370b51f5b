/** @jest-environment syringe/jest/jsdom */
import { render } from '@testing-library/react';
import { Suspense } from 'react';
import { intercept, mock, wasCalled } from 'syringe';
import * as Charts from './app/charts';

const page = () =>
  render(
    <Suspense fallback="waiting">
      <Charts.Chart points={3} />
      <Charts.Legend />
    </Suspense>,
  );

test('a lazy component is mocked with its module, and never loads', () => {
  mock(Charts);
  intercept(Charts.Chart, { returns: 'chart' });
  expect(page().container.textContent).toBe('chart');
  wasCalled(Charts.Chart, [{ points: 3 }]).once();
});

test('it is real for the next test', async () => {
  expect(await page().findByText('3 points')).toBeDefined();
});

test('a component can be faked by the name of a tag', () => {
  mock(Charts, { with: { Legend: 'hr', Chart: () => null } as never });
  expect(page().container.innerHTML).toBe('<hr>');
  expect(() => wasCalled(Charts.Legend)).toThrow('fake it with a function');
});

test('a class component can be faked by a function, which answers each render', () => {
  mock(Charts, { with: { Axis: ({ label }) => label && <u>{label}</u> } as never });
  const { container, rerender } = render(<Charts.Axis label="" />);
  rerender(<Charts.Axis label="x" />);
  expect(container.innerHTML).toBe('<u>x</u>');
  wasCalled(Charts.Axis).twice();
});
