import { useState } from 'react';
import { fetchForecast } from './api';
import { Chart } from './chart';
import { useCity } from './use-city';

export function Weather() {
  const city = useCity();
  const [forecast, setForecast] = useState<number[] | 'failed'>();
  const load = () =>
    fetchForecast(city).then(
      ({ degrees }) => setForecast(degrees),
      () => setForecast('failed'),
    );

  if (forecast === 'failed') return <p role="alert">No forecast for {city}</p>;
  return forecast ? <Chart values={forecast} /> : <button onClick={load}>Weather in {city}</button>;
}
