/** What managers, and the public, read of a contest's entrants. */

import type { Prisma } from '@podium/prisma';
import { z } from 'zod';
import type { Core } from '../core.ts';
import { escapeLike } from '../database.ts';
import { nameKey, textField, timeField } from '../fields.ts';
import { type Page, pageQuery } from '../paging.ts';
import { found, Refusal } from '../refusal.ts';
import type { Viewer } from '../viewer.ts';
import { findManagedContest, findOpenContest } from './visibility.ts';

export const teamView = z.object({
  name: z.string(),
  members: z.array(z.string()),
  affiliation: z.string().nullable(),
  division: z.string().nullable(),
});

export const entrantView = teamView.extend({
  team: z.boolean().describe("False if it is one user, under that user's own name."),
  ranked: z.boolean(),
  virtual: z.boolean(),
  startsAt: timeField.nullable().describe('Its own start, if it has one.'),
  endsAt: timeField.nullable().describe('Its own end, if it has one, before any extra time.'),
  extraMinutes: z.number(),
  submitted: z.boolean().describe('One that has submitted cannot be removed.'),
});

export const rosterQuery = pageQuery.extend({
  cursor: textField(1, 2000).optional().describe('The `next` of the page before.'),
  search: textField(0, 200).optional().describe("A part of its name, a member's, its affiliation or its division."),
});

export type TeamView = z.infer<typeof teamView>;
export type EntrantView = z.infer<typeof entrantView>;

const WITH_MEMBERS = {
  members: { select: { user: { select: { name: true, nameKey: true } } }, orderBy: { user: { nameKey: 'asc' } } },
} satisfies Prisma.EntrantInclude;

type StoredEntrant = Prisma.EntrantGetPayload<{ include: typeof WITH_MEMBERS }>;

function presentTeam({ name, members, affiliation, division }: StoredEntrant): TeamView {
  return { name, members: members.map(({ user }) => user.name), affiliation, division };
}

function present(entrant: StoredEntrant, submitted: boolean): EntrantView {
  const { members, ranked, virtual, startsAt, endsAt, extraMinutes } = entrant;
  return {
    ...presentTeam(entrant),
    team: members.length !== 1 || members[0].user.nameKey !== entrant.nameKey,
    ranked,
    virtual,
    startsAt: startsAt?.toISOString() ?? null,
    endsAt: endsAt?.toISOString() ?? null,
    extraMinutes,
    submitted,
  };
}

function matching(search: string): Prisma.EntrantWhereInput {
  if (search === '') return {};
  const [key, text] = [nameKey(search), search].map(escapeLike);
  const [byKey, byText] = [{ nameKey: { contains: key } }, { contains: text, mode: 'insensitive' as const }];
  return { OR: [byKey, { members: { some: { user: byKey } } }, { affiliation: byText }, { division: byText }] };
}

/** The names of all but the virtual ones. */
export async function listEntrants(core: Core, viewer: Viewer, slug: string): Promise<string[]> {
  const where = { contestId: (await findManagedContest(core, viewer, slug)).contest.id, virtual: false };
  const entrants = await core.db.entrant.findMany({ where, select: { name: true }, orderBy: { nameKey: 'asc' } });
  return entrants.map(({ name }) => name);
}

/** By name. `total` counts those that match the search, on all pages. */
export async function pageRoster(
  core: Core,
  viewer: Viewer,
  slug: string,
  { search = '', cursor, limit }: z.infer<typeof rosterQuery>,
): Promise<Page<EntrantView> & { total: number }> {
  const where = { contestId: (await findManagedContest(core, viewer, slug)).contest.id, ...matching(search) };
  const rows = await core.db.entrant.findMany({
    where: { ...where, nameKey: { gt: cursor } },
    include: WITH_MEMBERS,
    orderBy: { nameKey: 'asc' },
    take: limit + 1,
  });
  const ids = rows.map(({ id }) => id);
  const senders = await core.db.submission.groupBy({ by: 'entrantId', where: { entrantId: { in: ids } } });
  const senderIds = new Set(senders.map(({ entrantId }) => entrantId));
  return {
    items: rows.slice(0, limit).map((row) => present(row, senderIds.has(row.id))),
    next: rows.length > limit ? rows[limit - 1].nameKey : null,
    total: await core.db.entrant.count({ where }),
  };
}

/** For whoever may look inside the contest. It answers for a lone entrant too. */
export async function getTeam(core: Core, viewer: Viewer, slug: string, name: string): Promise<TeamView> {
  const contest = await findOpenContest(core, viewer, slug);
  if (contest.groupId !== null) throw new Refusal('not-found', 'An assignment has no teams.');
  const where = { contestId: contest.id, nameKey: nameKey(name) };
  return presentTeam(found(await core.db.entrant.findFirst({ where, include: WITH_MEMBERS }), 'team'));
}
