import type { Contest, Prisma } from '@podium/prisma';
import { z } from 'zod';
import { PHASES, phaseOf, type Times, timesOf } from '../contests/phases.ts';
import { loadRoster } from '../contests/roster.ts';
import { contestInput } from '../contests/settings.ts';
import { findKnownContest, findManagedContest, mayLookInside } from '../contests/visibility.ts';
import type { Core } from '../core.ts';
import { timeField } from '../fields.ts';
import { type Page, pageById, type pageQuery } from '../paging.ts';
import { countJudgeErrors, finalRunProgress } from '../submissions/contest-progress.ts';
import { isAdmin, manages, requireOrganiser, type Viewer } from '../viewer.ts';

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
  hidesProblems: z.boolean(),
  languages: z.array(z.string()).describe('The ids of those that it allows. Empty for all.'),
  windowMinutes: z.number().nullable(),
  sharesRanks: z.boolean(),
  allowsVirtual: z.boolean(),
  managed: z.boolean().describe('Whether the viewer may change it.'),
  entered: z.boolean().describe('Whether the viewer is an entrant.'),
  entrant: z
    .object({ name: z.string(), startsAt: timeField, endsAt: timeField, ranked: z.boolean() })
    .nullable()
    .describe("The viewer's entrant, with the times that hold for it. `phase` follows those."),
  problems: z
    .array(
      z.object({
        slug: z.string(),
        title: z.string(),
        rejudging: z.boolean().describe('Its column still shows the results of its earlier tests.'),
      }),
    )
    .nullable()
    .describe('Null before the start, and for those who are not invited.'),
  lineup: z
    .array(z.string())
    .nullable()
    .describe(
      'For its organisers: the slugs of all its problems, with those that `problems` lacks until they have tests.',
    ),
  judgeErrors: z.number().nullable().describe('For its organisers: how many of its submissions have the verdict JE.'),
  finalRun: z
    .object({ total: z.number(), done: z.number(), errors: z.number() })
    .nullable()
    .describe('For its organisers, once it has been started.'),
});

export type ContestSummary = z.infer<typeof contestSummary>;
export type ContestView = z.infer<typeof contestView>;

function written({ startsAt, endsAt }: Times): { startsAt: string; endsAt: string } {
  return { startsAt: startsAt.toISOString(), endsAt: endsAt.toISOString() };
}

function summarise(contest: Contest, entrants: number): ContestSummary {
  const { id, slug, title, rule, entry } = contest;
  return { id, slug, title, rule, entry, phase: phaseOf(contest), ...written(contest), entrants };
}

async function pageContests(
  core: Core,
  where: Prisma.ContestWhereInput,
  { cursor, limit }: z.infer<typeof pageQuery>,
): Promise<Page<ContestSummary>> {
  const contests = await core.db.contest.findMany({
    where: { ...where, id: { lt: cursor } },
    include: { _count: { select: { entrants: true } } },
    orderBy: { id: 'desc' },
    take: limit + 1,
  });
  return pageById(contests, limit, (contest) => summarise(contest, contest._count.entrants));
}

/** Newest first, and the same for everyone: an assignment is listed with its group. */
export function listContests(core: Core, query: z.infer<typeof pageQuery>): Promise<Page<ContestSummary>> {
  return pageContests(core, { groupId: null }, query);
}

/** Those that the viewer manages, assignments too. Newest first. */
export function listManagedContests(
  core: Core,
  viewer: Viewer,
  query: z.infer<typeof pageQuery>,
): Promise<Page<ContestSummary>> {
  const manager = requireOrganiser(viewer);
  return pageContests(core, isAdmin(manager) ? {} : { ownerId: manager.id }, query);
}

export async function getManagedContest(core: Core, viewer: Viewer, slug: string): Promise<ContestView> {
  await findManagedContest(core, viewer, slug);
  return getContest(core, viewer, slug);
}

export async function getContest(core: Core, viewer: Viewer, slug: string): Promise<ContestView> {
  const contest = await findKnownContest(core, viewer, slug);
  const { id, description, freezesAt, submitWaitSeconds, penaltyMinutes, finalChoice, finalRunAt, publishedAt } =
    contest;
  const roster = await loadRoster(core, id);
  const entrant = roster.of(viewer);
  const managed = manages(viewer, contest);
  const problems = contest.parts.map(({ slug, title, testSetId, publishedTestSetId }) => {
    return { slug, title, rejudging: !publishedAt && testSetId !== publishedTestSetId };
  });
  return {
    ...summarise(contest, roster.entries.size),
    phase: phaseOf(contest, entrant),
    description,
    freezesAt: freezesAt?.toISOString() ?? null,
    submitWaitSeconds,
    penaltyMinutes,
    finalChoice,
    hidesProblems: contest.hidesProblems,
    languages: contest.languages,
    windowMinutes: contest.windowMinutes,
    sharesRanks: contest.sharesRanks,
    allowsVirtual: contest.allowsVirtual,
    managed,
    entered: entrant !== undefined,
    entrant: entrant ? { name: entrant.name, ...written(timesOf(contest, entrant)), ranked: entrant.ranked } : null,
    problems: mayLookInside(viewer, contest, entrant) ? problems : null,
    lineup: managed ? contest.lineup.map((problem) => problem.slug) : null,
    judgeErrors: managed ? await countJudgeErrors(core.db, id) : null,
    finalRun: finalRunAt && managed ? await finalRunProgress(core.db, id) : null,
  };
}
