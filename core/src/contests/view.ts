import type { Contest } from '@podium/prisma';
import { z } from 'zod';
import type { Core } from '../core.ts';
import { timeField } from '../fields.ts';
import { type Page, pageById, type pageQuery } from '../paging.ts';
import { isAdmin, type Viewer } from '../viewer.ts';
import { findContest, isEntrant, mayLookInside, PHASES, partsOf, phaseOf } from './access.ts';
import { contestInput } from './edit.ts';
import { countJudgeErrors, finalRunProgress } from './final-run.ts';

export const contestSummary = z.object({
  id: z.number(),
  slug: z.string(),
  title: z.string(),
  rule: contestInput.shape.rule,
  entry: z.enum(['open', 'invited']),
  phase: z.enum(PHASES),
  startsAt: timeField,
  endsAt: timeField,
  entrants: z.number(),
});

export const contestView = contestSummary.extend({
  description: z.string(),
  freezesAt: timeField.nullable(),
  submitWaitSeconds: z.number(),
  penaltyMinutes: z.number(),
  finalChoice: z.enum(['best', 'last', 'last_positive']),
  entered: z.boolean().describe('Whether the viewer is an entrant.'),
  problems: z
    .array(z.object({ slug: z.string(), title: z.string() }))
    .nullable()
    .describe('Null before the start, and for those who are not invited.'),
  judgeErrors: z.number().nullable().describe('For admins: how many of its submissions have the verdict JE.'),
  finalRun: z
    .object({ total: z.number(), done: z.number(), errors: z.number() })
    .nullable()
    .describe('For admins, once it has been started.'),
});

export type ContestSummary = z.infer<typeof contestSummary>;
export type ContestView = z.infer<typeof contestView>;

function summarise(contest: Contest, entrants: number): ContestSummary {
  const { id, slug, title, rule, entry, startsAt, endsAt } = contest;
  const times = { startsAt: startsAt.toISOString(), endsAt: endsAt.toISOString() };
  return { id, slug, title, rule, entry, phase: phaseOf(contest), ...times, entrants };
}

/** Newest first. */
export async function listContests(
  core: Core,
  { cursor, limit }: z.infer<typeof pageQuery>,
): Promise<Page<ContestSummary>> {
  const contests = await core.db.contest.findMany({
    where: cursor === undefined ? {} : { id: { lt: cursor } },
    include: { _count: { select: { entrants: true } } },
    orderBy: { id: 'desc' },
    take: limit + 1,
  });
  return pageById(contests, limit, (contest) => summarise(contest, contest._count.entrants));
}

export async function getContest(core: Core, viewer: Viewer, slug: string): Promise<ContestView> {
  const contest = await findContest(core.db, slug);
  const { id, description, freezesAt, submitWaitSeconds, penaltyMinutes, finalChoice, finalRunAt } = contest;
  const parts = (await mayLookInside(core, viewer, contest)) ? await partsOf(core.db, id) : null;
  return {
    ...summarise(contest, await core.db.entrant.count({ where: { contestId: id } })),
    description,
    freezesAt: freezesAt?.toISOString() ?? null,
    submitWaitSeconds,
    penaltyMinutes,
    finalChoice,
    entered: await isEntrant(core.db, id, viewer),
    problems: parts?.map(({ slug, title }) => ({ slug, title })) ?? null,
    judgeErrors: isAdmin(viewer) ? await countJudgeErrors(core.db, id) : null,
    finalRun: finalRunAt && isAdmin(viewer) ? await finalRunProgress(core.db, id) : null,
  };
}
