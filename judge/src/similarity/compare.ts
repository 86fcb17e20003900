/** Finds the similar pairs among one problem's sources in one dialect, in time linear in their total length. */
import { keepLikelier, type Match } from './match.ts';
import { type Bulk, similarityOf, type Weights, weightOf } from './weights.ts';

export interface Source {
  id: number;
  author: number;
  /** The members of the author's team, the author among them, in the same order for each. */
  team: number[];
  fingerprints: Uint32Array;
}

export interface Comparison {
  /** For each two authors, their most similar sources. */
  matches: Match[];
  weights: Weights;
}

/** Of the sources that have a fingerprint, each meets at most this many on either side of it. */
const NEIGHBOURS = 64;
/** Each source is measured against this many other people. It keeps a ring of n copies from making n² pairs. */
const CANDIDATES = 20;

/** A source's fingerprint that others have too. */
interface Holding {
  print: Print;
  /** The source's place in the print's `holders`. */
  place: number;
}

interface Print {
  weight: number;
  holders: Entry[];
  /** The last entry that was measured against others and has it. */
  markedBy?: Entry;
}

interface Entry extends Bulk {
  source: Source;
  holdings: Holding[];
  /** While another entry looks for candidates: the weight that the two have been seen to share. */
  seenShared: number;
}

/** A team counts once, however often it submits. `entries` has each team's together. */
function countTeams(entries: Entry[]): number {
  return entries.filter(({ source }, at) => source.team[0] !== entries[at - 1]?.source.team[0]).length;
}

function indexSources(sources: Source[], starter: Uint32Array): { entries: Entry[]; weights: Weights } {
  const entries = sources
    .toSorted((a, b) => a.team[0] - b.team[0] || a.id - b.id)
    .map((source): Entry => ({ source, length: 0, weight: 0, holdings: [], seenShared: 0 }));
  const prints = new Map<number, Print>();
  for (const entry of entries) {
    for (const fingerprint of entry.source.fingerprints) {
      const print = prints.get(fingerprint);
      if (print) print.holders.push(entry);
      else prints.set(fingerprint, { weight: 1, holders: [entry] });
    }
  }
  const weights: Weights = new Map(Array.from(starter, (fingerprint) => [fingerprint, 0]));
  const people = countTeams(entries);
  for (const [fingerprint, print] of prints) {
    const teams = countTeams(print.holders);
    print.weight = weights.get(fingerprint) ?? weightOf(teams, people);
    if (print.weight < 1) weights.set(fingerprint, print.weight);
    if (print.weight === 0) continue;
    for (const [place, entry] of print.holders.entries()) {
      entry.length++;
      entry.weight += print.weight;
      if (teams > 1) entry.holdings.push({ print, place });
    }
  }
  return { entries, weights };
}

function areTeammates(a: Source, b: Source): boolean {
  return a.team.includes(b.author) || b.team.includes(a.author);
}

/** The likeliest source of each of the likeliest people, by an estimate that is exact in a small class. */
function candidatesFor(entry: Entry): Entry[] {
  const met: Entry[] = [];
  for (const { print, place } of entry.holdings) {
    const end = Math.min(print.holders.length, place + NEIGHBOURS + 1);
    for (let at = Math.max(0, place - NEIGHBOURS); at < end; at++) {
      const other = print.holders[at];
      if (other.seenShared === 0) met.push(other);
      other.seenShared += print.weight;
    }
  }
  const byAuthor = new Map<number, { other: Entry; estimate: number }>();
  for (const other of met) {
    const estimate = similarityOf(other.seenShared, entry, other);
    other.seenShared = 0;
    const isBetter = estimate > (byAuthor.get(other.source.author)?.estimate ?? 0);
    if (isBetter && !areTeammates(entry.source, other.source)) byAuthor.set(other.source.author, { other, estimate });
  }
  const likeliest = [...byAuthor.values()].sort((a, b) => b.estimate - a.estimate).slice(0, CANDIDATES);
  return likeliest.map(({ other }) => other);
}

function matchesOf(entry: Entry): Match[] {
  for (const { print } of entry.holdings) print.markedBy = entry;
  return candidatesFor(entry).map((other) => {
    let shared = 0;
    for (const { print } of other.holdings) if (print.markedBy === entry) shared += print.weight;
    const [a, b] = [entry.source, other.source].sort((one, two) => one.id - two.id);
    const similarity = similarityOf(shared, entry, other);
    const authors: Match['authors'] = [Math.min(a.author, b.author), Math.max(a.author, b.author)];
    return { sources: [a.id, b.id], authors, similarity, shared };
  });
}

/** `starter` has the fingerprints of the code that was handed out. Pairs below `least` are left out. */
export function compareSources(sources: Source[], starter: Uint32Array, least: number): Comparison {
  const { entries, weights } = indexSources(sources, starter);
  const best = new Map<string, Match>();
  for (const entry of entries) {
    for (const match of matchesOf(entry)) if (match.similarity >= least) keepLikelier(best, `${match.authors}`, match);
  }
  return { matches: [...best.values()], weights };
}
