import { byName, bySlug } from '../http/index.ts';

export const byEntrant = bySlug.extend(byName.shape);

export function entrantsPath(slug: string): string {
  return `/admin/contests/${slug}/entrants`;
}

/** One of the pages on which a manager changes an entrant. */
export function entrantPath(slug: string, name: string, part: 'edit' | 'times'): string {
  return `${entrantsPath(slug)}/${encodeURIComponent(name)}/${part}`;
}

export function teamsPath(slug: string): string {
  return `/admin/contests/${slug}/teams`;
}

export function slipsPath(slug: string): string {
  return `/admin/contests/${slug}/slips`;
}
