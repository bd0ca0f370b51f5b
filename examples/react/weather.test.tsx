/** @jest-environment syringe/jest/jsdom */
import { fireEvent, render, screen } from '@testing-library/react';
import { intercept, wasCalled } from 'syringe';
import { fetchForecast } from './api';
import { Chart } from './chart';
import { useCity } from './use-city';
import { Weather } from './weather';

// jsdom has no canvas, so the chart is replaced for the whole file.
intercept(Chart, { with: ({ values }) => <p>{values.join(' ')}</p> });

test("charts the forecast for the user's city", async () => {
  intercept(useCity, { returns: 'Oslo' });
  intercept(fetchForecast, ['Oslo'], { resolves: { degrees: [3, 5] } });
  render(<Weather />);

  fireEvent.click(screen.getByText('Weather in Oslo'));

  await screen.findByText('3 5');
  wasCalled(Chart, [{ values: [3, 5] }]).once();
});

test('says when there is no forecast', async () => {
  intercept(fetchForecast, { rejects: new Error('offline') });
  render(<Weather />);

  fireEvent.click(screen.getByRole('button'));

  expect((await screen.findByRole('alert')).textContent).toBe('No forecast for London');
  wasCalled(Chart).never();
});
