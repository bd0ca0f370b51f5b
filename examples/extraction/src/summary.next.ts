/** The first sentence. */
export const summarise = (text: string): string => text.split(/(?<=\.) /)[0];
