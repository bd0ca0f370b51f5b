const MAX_NAMES = 12;

/** The closing words about a name that is not among `names`: the nearest ones, or else what there is. */
export function suggest(name: string, names: string[]): string {
  const leven: typeof import('fastest-levenshtein') = require('fastest-levenshtein');
  const wanted = name.slice(0, 100).toLowerCase();
  const ranked = [...new Set(names)]
    .map((each) => ({ each, distance: leven.distance(wanted, each.toLowerCase()) }))
    .sort((a, b) => a.distance - b.distance);
  const close = ranked.filter(({ distance }) => distance <= Math.max(2, wanted.length / 3)).slice(0, 3);
  if (close.length > 0) return `Did you mean ${close.map(({ each }) => `"${each}"`).join(' or ')}?`;
  return listNames(ranked.map(({ each }) => each));
}

/** The closing words that say what names there are. */
export function listNames(names: string[]): string {
  if (names.length === 0) return 'It has none.';
  const more = names.length > MAX_NAMES ? `, and ${names.length - MAX_NAMES} more` : '';
  return `It has: ${names.slice(0, MAX_NAMES).join(', ')}${more}.`;
}
