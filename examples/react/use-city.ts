import { useState } from 'react';

export function useCity(): string {
  const [city] = useState(() => localStorage.getItem('city') ?? 'London');
  return city;
}
