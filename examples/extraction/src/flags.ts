/** The features that are on. An application would fill this from its flag service. */
export const flags = new Set<'sentence-summaries'>();
