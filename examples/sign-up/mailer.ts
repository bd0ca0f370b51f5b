export interface Mail {
  subject: string;
  text: string;
}

/** Hands a mail to the provider named in the environment. */
export async function send(to: string, mail: Mail): Promise<{ id: number }> {
  const endpoint = process.env.MAIL_ENDPOINT;
  if (!endpoint) throw new Error('MAIL_ENDPOINT is not set');
  const response = await fetch(endpoint, { method: 'POST', body: JSON.stringify({ to, ...mail }) });
  if (!response.ok) throw new Error(`The mail provider answered ${response.status}`);
  return (await response.json()) as { id: number };
}
