/** Login slips for a contest's entrants, printed again. */
import type { Prisma } from '@podium/prisma';
import { z } from 'zod';
import { reissuableBy, reissuePasswords } from '../accounts/reissue.ts';
import type { Core } from '../core.ts';
import type { Account, Viewer } from '../viewer.ts';
import { findEntrant } from './entry.ts';
import { loadRoster } from './roster.ts';
import { findManagedContest } from './visibility.ts';

export const slipChoice = z.strictObject({
  entrant: z.string().optional().describe('Only the members of this entrant. If left out, those of all.'),
});

const slipHolder = z.object({ name: z.string(), team: z.string().nullable() });

export const loginSlip = slipHolder.extend({ password: z.string().describe('Shown only this once.') });

type SlipChoice = z.infer<typeof slipChoice>;

export type SlipHolder = z.infer<typeof slipHolder> & { id: number };

async function chooseMembers(
  core: Core,
  viewer: Viewer,
  slug: string,
  { entrant: name }: SlipChoice,
): Promise<{ manager: Account; where: Prisma.MemberWhereInput & { contestId: number } }> {
  const { manager, contest } = await findManagedContest(core, viewer, slug);
  const entrant = name === undefined ? { virtual: false } : { id: (await findEntrant(core.db, contest.id, name)).id };
  return { manager, where: { contestId: contest.id, entrant } };
}

/** Whether the viewer could print a slip for any of them. */
export async function hasSlips(core: Core, viewer: Viewer, slug: string, choice: SlipChoice): Promise<boolean> {
  const { manager, where } = await chooseMembers(core, viewer, slug, choice);
  if (core.settings.oidcOnly) return false;
  return (await core.db.member.findFirst({ where: { ...where, user: reissuableBy(manager) } })) !== null;
}

/** Who would get a new password, in the order of their entrants, and how many other members would not. */
export async function findSlipHolders(
  core: Core,
  viewer: Viewer,
  slug: string,
  choice: SlipChoice,
): Promise<{ holders: SlipHolder[]; others: number }> {
  const { manager, where } = await chooseMembers(core, viewer, slug, choice);
  const members = await core.db.member.findMany({
    where: { ...where, user: reissuableBy(manager) },
    select: { entrantId: true, user: { select: { id: true, name: true } } },
    orderBy: [{ entrant: { nameKey: 'asc' } }, { user: { nameKey: 'asc' } }],
  });
  const { entries } = await loadRoster(core, where.contestId);
  const holders = members.map(({ entrantId, user }) => {
    const own = entries.get(entrantId);
    return { ...user, team: own?.team ? own.name : null };
  });
  return { holders, others: (await core.db.member.count({ where })) - holders.length };
}

/** The old passwords stop working. */
export async function reprintSlips(
  core: Core,
  viewer: Viewer,
  slug: string,
  choice: SlipChoice,
): Promise<z.infer<typeof loginSlip>[]> {
  const { holders } = await findSlipHolders(core, viewer, slug, choice);
  const userIds = holders.map(({ id }) => id);
  const issued = await reissuePasswords(core, viewer, userIds, slug);
  const passwords = new Map(issued.map(({ id, password }) => [id, password]));
  return holders.flatMap(({ id, name, team }) => {
    const password = passwords.get(id);
    return password ? { name, team, password } : [];
  });
}
