/** Entrants as teams, their divisions as groups, and their affiliations as organizations. */
import type { ListedEntrant } from '../contests/roster.ts';
import { nameKey } from '../fields.ts';
import { identifier } from './format.ts';
import type { ClicsObject } from './objects.ts';

export const GROUP_WINNER = 'group-winner-';

/** Two spellings are one where the board's filters take them for one. */
export function groupIdOf(name: string): string {
  return identifier(nameKey(name), GROUP_WINNER);
}

function distinct(names: (string | null)[]): { id: string; name: string }[] {
  const spellings = new Set(names.filter((name) => name !== null));
  return [...new Map([...spellings].sort().map((name) => [groupIdOf(name), name]))].map(([id, name]) => ({ id, name }));
}

export function groupsOf(entrants: ListedEntrant[]): { id: string; name: string; type: string }[] {
  return distinct(entrants.map(({ division }) => division)).map((group) => ({ ...group, type: 'division' }));
}

export function organizationsOf(entrants: ListedEntrant[]): ClicsObject[] {
  return distinct(entrants.map(({ affiliation }) => affiliation));
}

const described = new WeakMap<ListedEntrant, ClicsObject>();

export function teamOf(entrant: ListedEntrant): ClicsObject {
  const { id, name, affiliation, division } = entrant;
  const team = described.get(entrant) ?? {
    id: String(id),
    name,
    label: String(id),
    organization_id: affiliation === null ? null : groupIdOf(affiliation),
    group_ids: division === null ? [] : [groupIdOf(division)],
  };
  described.set(entrant, team);
  return team;
}
