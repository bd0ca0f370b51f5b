/** The first four words. */
export const summarise = (text: string): string => `${text.split(' ').slice(0, 4).join(' ')}…`;
