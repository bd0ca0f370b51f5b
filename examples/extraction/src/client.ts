/** Asks the extraction service for the text of a page. */
export async function extract(service: string, page: string): Promise<string> {
  const response = await fetch(`${service}/extract`, { method: 'POST', body: page });
  if (!response.ok) throw new Error(`The extraction service answered ${response.status}.`);
  return response.text();
}
