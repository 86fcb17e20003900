/** Finds the similar pairs among one problem's sources in one dialect, in time nearly linear in their total length. */
import { keepLikelier, type Match } from './match.ts';
import { type Entry, type Source, SourceIndex } from './source-index.ts';
import { similarityOf, type Weights } from './weights.ts';

export interface Comparison {
  /** For each two authors, their most similar sources. */
  matches: Match[];
  weights: Weights;
}

/** Of the sources that have a fingerprint, each meets at most this many on either side of it. */
const NEIGHBOURS = 64;
/** Each source is measured against this many other people. It keeps a ring of n copies from making n² pairs. */
const CANDIDATES = 20;

function areTeammates(a: Source, b: Source): boolean {
  return a.team.includes(b.author) || b.team.includes(a.author);
}

/** The entries that it meets, with the weight that each is seen to share. `seen` is all zero before and after. */
function meetNeighbours(index: SourceIndex, entry: Entry, seen: Float64Array): [other: Entry, shared: number][] {
  const { fingerprintAt, entryAt, weightAt } = index;
  const met: number[] = [];
  for (const row of entry.rows.subarray(0, entry.length)) {
    let first = row;
    while (first > 0 && row - first < NEIGHBOURS && fingerprintAt[first - 1] === fingerprintAt[row]) first--;
    for (let at = first; at - row <= NEIGHBOURS && fingerprintAt[at] === fingerprintAt[row]; at++) {
      if (seen[entryAt[at]] === 0) met.push(entryAt[at]);
      seen[entryAt[at]] += weightAt[row];
    }
  }
  const neighbours = met.map((other): [Entry, number] => [index.entries[other], seen[other]]);
  for (const other of met) seen[other] = 0;
  return neighbours;
}

/** The likeliest source of each of the likeliest people, by an estimate that is exact in a small class. */
function candidatesAmong(neighbours: [Entry, number][], entry: Entry): Entry[] {
  const byAuthor = new Map<number, { other: Entry; estimate: number }>();
  for (const [other, shared] of neighbours) {
    const estimate = similarityOf(shared, entry, other);
    const isBetter = estimate > (byAuthor.get(other.source.author)?.estimate ?? 0);
    if (isBetter && !areTeammates(entry.source, other.source)) byAuthor.set(other.source.author, { other, estimate });
  }
  const likeliest = [...byAuthor.values()].sort((a, b) => b.estimate - a.estimate).slice(0, CANDIDATES);
  return likeliest.map(({ other }) => other);
}

function matchOf(index: SourceIndex, entry: Entry, other: Entry): Match {
  const shared = index.sharedBy(entry, other);
  const [a, b] = [entry.source, other.source].sort((one, two) => one.id - two.id);
  const authors: Match['authors'] = [Math.min(a.author, b.author), Math.max(a.author, b.author)];
  return { sources: [a.id, b.id], authors, similarity: similarityOf(shared, entry, other), shared };
}

/** `starter` has the fingerprints of the code that was handed out. Pairs below `least` are left out. */
export function compareSources(sources: Source[], starter: Uint32Array, least: number): Comparison {
  const index = new SourceIndex(sources, starter);
  const seen = new Float64Array(sources.length);
  const best = new Map<string, Match>();
  for (const entry of index.entries) {
    for (const other of candidatesAmong(meetNeighbours(index, entry, seen), entry)) {
      const match = matchOf(index, entry, other);
      if (match.similarity >= least) keepLikelier(best, `${match.authors}`, match);
    }
  }
  return { matches: [...best.values()], weights: index.weights };
}
