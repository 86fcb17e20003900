/** A contest's board for one affiliation or one division. */
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import type { ListedEntrant, Roster } from '../contests/roster.ts';
import { nameKey, textField } from '../fields.ts';
import type { Leaderboard } from './leaderboard.ts';
import type { Ranking, Selection } from './ranking.ts';

const FIELDS = ['affiliation', 'division'] as const;
const FILTERS_KEPT_A_BOARD = 500;

type Field = (typeof FIELDS)[number];

export const boardFilter = z.object({
  affiliation: textField(1, 200).optional().describe('Ranks only the entrants of this affiliation.'),
  division: textField(1, 200).optional().describe('Ranks only the entrants of this division.'),
});

export type BoardFilter = z.infer<typeof boardFilter>;

export interface FilterChoices {
  affiliations: string[];
  divisions: string[];
}

const choices = new WeakMap<Roster, { version: number; known: FilterChoices }>();

/** In alphabetical order. Spellings that differ only as two forms of one name do are listed once. */
function distinct(entrants: ListedEntrant[], field: Field): string[] {
  const spellings = new Set(entrants.flatMap((entrant) => entrant[field] ?? []));
  const byKey = new Map([...spellings].sort().map((value) => [nameKey(value), value]));
  return [...byKey.values()].sort(new Intl.Collator('en', { numeric: true }).compare);
}

/** What the ranked entrants have. The same object is given until the roster changes. */
export function filterChoicesOf(roster: Roster): FilterChoices {
  const { version } = roster.journal;
  const before = choices.get(roster);
  if (before?.version === version) return before.known;
  const entrants = [...roster.entries.values()].filter(({ ranked }) => ranked);
  const known = { affiliations: distinct(entrants, 'affiliation'), divisions: distinct(entrants, 'division') };
  choices.set(roster, { version, known });
  return known;
}

function selectionOf({ entries, journal }: Roster, wanted: [Field, string][]): Selection {
  const has = (id: number): boolean => wanted.every(([field, key]) => nameKey(entries.get(id)?.[field] ?? '') === key);
  return { journal, has };
}

const kept = new WeakMap<Ranking, { roster: Roster; rankings: LRUCache<string, Ranking> }>();

/** The ranks, medals, totals and first solves become those among the chosen entrants. The scores stay as they are. */
export function filterLeaderboard(leaderboard: Leaderboard, filter: BoardFilter): Leaderboard {
  const { ranking: whole, contest } = leaderboard;
  const wanted = FIELDS.flatMap((field): [Field, string][] => (filter[field] ? [[field, nameKey(filter[field])]] : []));
  if (!contest || wanted.length === 0) return leaderboard;
  const { roster } = contest;
  let filtered = kept.get(whole);
  // A roster that has been dropped from memory comes back as another.
  if (filtered?.roster !== roster) filtered = { roster, rankings: new LRUCache({ max: FILTERS_KEPT_A_BOARD }) };
  kept.set(whole, filtered);
  const key = JSON.stringify(wanted);
  const ranking = filtered.rankings.get(key)?.update() ?? whole.within(selectionOf(roster, wanted));
  filtered.rankings.set(key, ranking);
  return { ...leaderboard, ranking, whole: whole.update() };
}
