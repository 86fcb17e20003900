import type { Contest, Prisma } from '@podium/prisma';
import { z } from 'zod';
import { obstacleToVirtual, obstacleToWindow } from '../contests/own-start.ts';
import { awaitsStart, dueOf, PHASES, phaseOf, type Times, timesOf } from '../contests/phases.ts';
import { type ListedEntrant, loadRoster, type Roster } from '../contests/roster.ts';
import { contestInput } from '../contests/settings.ts';
import { CLOSURES, closureOf, findKnownContest, findManagedContest } from '../contests/visibility.ts';
import { remember } from '../copies.ts';
import type { Core } from '../core.ts';
import { timeField } from '../fields.ts';
import { type Page, pageById, type pageQuery } from '../paging.ts';
import { countJudgeErrors, finalRunProgress } from '../submissions/contest-progress.ts';
import { managedBy, manages, requireOrganiser, type Viewer } from '../viewer.ts';

export const contestSummary = z.object({
  id: z.number(),
  slug: z.string(),
  title: z.string(),
  rule: contestInput.shape.rule,
  entry: z.enum(['open', 'invited']),
  phase: z.enum(PHASES),
  startsAt: timeField,
  endsAt: timeField,
  windowMinutes: z.number().nullable().describe('If set, each entrant starts when it likes, and has this long.'),
  entrants: z.number().describe('Without the virtual ones.'),
});

const ownEntrant = z.object({
  name: z.string(),
  startsAt: timeField,
  endsAt: timeField.describe('With its extra time.'),
  dueAt: timeField.nullable().describe('In an assignment, the deadline that holds for it.'),
  extraMinutes: z.number(),
  awaitsStart: z.boolean().describe('It has not opened its window, and may do so between those times.'),
  ranked: z.boolean(),
  virtual: z.boolean(),
  members: z.array(z.string()).nullable().describe('Null unless it is a team.'),
});

export const contestView = contestSummary.extend({
  description: z.string(),
  freezesAt: timeField.nullable(),
  submitWaitSeconds: z.number(),
  penaltyMinutes: z.number(),
  finalChoice: z.enum(['best', 'last', 'last_positive']),
  hidesProblems: z.boolean(),
  languages: z.array(z.string()).describe('The ids of those that it allows. Empty for all.'),
  sharesRanks: z.boolean(),
  allowsVirtual: z.boolean(),
  group: z.object({ slug: z.string(), title: z.string() }).nullable().describe('Set for an assignment.'),
  dueAt: timeField.nullable().describe("An assignment's deadline, if late work is taken between that and the end."),
  latePercent: z.number().describe('What late work loses of its grade, for each day begun.'),
  managed: z.boolean().describe('Whether the viewer may change it.'),
  entered: z.boolean().describe('Whether the viewer is an entrant.'),
  entrant: ownEntrant
    .nullable()
    .describe("The viewer's entrant, with the times that hold for it. `phase` follows those."),
  mayStart: z.boolean().describe('Whether the viewer can open their window now.'),
  mayEnterVirtually: z.boolean(),
  closed: z
    .enum(CLOSURES)
    .nullable()
    .describe('Why `problems` is null: it has not started, the viewer is not invited, or has not pressed Start.'),
  problems: z
    .array(
      z.object({
        slug: z.string(),
        title: z.string(),
        rejudging: z.boolean().describe('Its column still shows the results of its earlier tests.'),
      }),
    )
    .nullable()
    .describe('Null while it is `closed` to the viewer.'),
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
  const { id, slug, title, rule, entry, windowMinutes } = contest;
  return { id, slug, title, rule, entry, phase: phaseOf(contest), ...written(contest), windowMinutes, entrants };
}

async function pageContests(
  core: Core,
  where: Prisma.ContestWhereInput,
  { cursor, limit }: z.infer<typeof pageQuery>,
): Promise<Page<ContestSummary>> {
  const contests = await core.db.contest.findMany({
    where: { ...where, id: { lt: cursor } },
    include: { _count: { select: { entrants: { where: { virtual: false } } } } },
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
  return pageContests(core, managedBy(requireOrganiser(viewer)), query);
}

export async function getManagedContest(core: Core, viewer: Viewer, slug: string): Promise<ContestView> {
  await findManagedContest(core, viewer, slug);
  const contest = await getContest(core, viewer, slug);
  // To its manager it stays published, although they sit it virtually.
  return contest.entrant?.virtual ? { ...contest, phase: 'published' } : contest;
}

function countReal({ entries }: Roster): number {
  return entries.values().reduce((count, { virtual }) => (virtual ? count : count + 1), 0);
}

async function describeGroup(core: Core, { groupId: id }: Contest): Promise<ContestView['group']> {
  if (id === null) return null;
  const select = { slug: true, title: true };
  return remember(core, 'groups', `title of ${id}`, () => core.db.group.findUnique({ where: { id }, select }));
}

function namesOf(core: Core, userIds: number[]): Promise<string[]> {
  return remember(core, 'names', `of ${userIds}`, async () => {
    const where = { id: { in: userIds } };
    const users = await core.db.user.findMany({ where, select: { name: true }, orderBy: { nameKey: 'asc' } });
    return users.map(({ name }) => name);
  });
}

async function describeEntrant(core: Core, contest: Contest, entrant: ListedEntrant): Promise<ContestView['entrant']> {
  const { name, extraMinutes, ranked, virtual, team, userIds } = entrant;
  return {
    name,
    ...written(timesOf(contest, entrant)),
    dueAt: contest.groupId === null ? null : dueOf(contest, entrant).toISOString(),
    extraMinutes,
    awaitsStart: awaitsStart(contest, entrant),
    ranked,
    virtual,
    members: team ? await namesOf(core, userIds) : null,
  };
}

export async function getContest(core: Core, viewer: Viewer, slug: string): Promise<ContestView> {
  const contest = await findKnownContest(core, viewer, slug);
  const { id, description, freezesAt, submitWaitSeconds, penaltyMinutes, finalChoice, finalRunAt, publishedAt } =
    contest;
  const roster = await loadRoster(core, id);
  const entrant = roster.of(viewer);
  const managed = manages(viewer, contest);
  const closed = await closureOf(core, viewer, contest);
  const problems = contest.parts.map(({ slug, title, testSetId, publishedTestSetId }) => {
    return { slug, title, rejudging: !publishedAt && testSetId !== publishedTestSetId };
  });
  return {
    ...summarise(contest, publishedAt ? countReal(roster) : roster.entries.size),
    phase: phaseOf(contest, entrant),
    description,
    freezesAt: freezesAt?.toISOString() ?? null,
    submitWaitSeconds,
    penaltyMinutes,
    finalChoice,
    hidesProblems: contest.hidesProblems,
    languages: contest.languages,
    sharesRanks: contest.sharesRanks,
    allowsVirtual: contest.allowsVirtual,
    group: await describeGroup(core, contest),
    dueAt: contest.dueAt?.toISOString() ?? null,
    latePercent: contest.latePercent,
    managed,
    entered: entrant !== undefined,
    entrant: entrant ? await describeEntrant(core, contest, entrant) : null,
    mayStart: awaitsStart(contest, entrant) && obstacleToWindow(contest, entrant) === null,
    mayEnterVirtually: publishedAt !== null && !entrant && (await obstacleToVirtual(core, contest)) === null,
    closed,
    problems: closed ? null : problems,
    lineup: managed ? contest.lineup.map((problem) => problem.slug) : null,
    judgeErrors: managed ? await countJudgeErrors(core.db, id) : null,
    finalRun: finalRunAt && managed ? await finalRunProgress(core.db, id) : null,
  };
}
