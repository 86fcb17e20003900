import { distance } from 'fastest-levenshtein';

const LETTERS_PER_SLIP = 4;
const MAX_LENGTH = 100;

function plain(word: string): string {
  return word
    .slice(0, MAX_LENGTH)
    .toLowerCase()
    .replace(/[\s_-]+/g, '');
}

/** The known word that was most likely meant: one a few slips away, or else one that the word begins with. */
export function nearest(word: string, known: Iterable<string>): string | undefined {
  const typed = plain(word);
  const ranked = [...known]
    .filter((candidate) => candidate !== word)
    .map((candidate) => ({ candidate, slips: distance(typed, plain(candidate)) }))
    .sort((a, b) => a.slips - b.slips);
  const near = ranked.find(({ slips }) => slips <= Math.ceil(typed.length / LETTERS_PER_SLIP));
  const begun = ranked.find(
    ({ candidate }) => candidate.length >= LETTERS_PER_SLIP && typed.startsWith(plain(candidate)),
  );
  return (near ?? begun)?.candidate;
}

/** An aside for a message, or nothing if no known word is near. */
export function didYouMean(word: string, known: Iterable<string>): string {
  const meant = nearest(word, known);
  return meant === undefined ? '' : ` (did you mean ${meant}?)`;
}
