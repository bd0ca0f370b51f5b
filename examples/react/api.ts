export async function fetchForecast(city: string): Promise<{ degrees: number[] }> {
  const response = await fetch(`/forecast/${encodeURIComponent(city)}`);
  return (await response.json()) as { degrees: number[] };
}
