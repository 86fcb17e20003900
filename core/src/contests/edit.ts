import type { Contest } from '@podium/prisma';
import { z } from 'zod';
import { recordAction } from '../audit.ts';
import type { Core } from '../core.ts';
import { type Database, inTransaction, isUniqueViolation } from '../database.ts';
import { slugField, textField } from '../fields.ts';
import { Refusal } from '../refusal.ts';
import { loadDefinition } from '../test-sets/definition.ts';
import { requireAdmin, type Viewer } from '../viewer.ts';
import { findContest, partsOf, phaseOf } from './access.ts';
import { unfitness } from './fitness.ts';
import { lockContest } from './revision.ts';

const instant = z.iso
  .datetime({ offset: true })
  .refine((text) => /^(19[7-9]|[2-8]\d\d)\d/.test(text), 'must be a time from 1970 on');

export const contestInput = z.object({
  slug: slugField,
  title: textField(1, 200),
  description: textField(0, 50_000).default('').describe('Markdown.'),
  rule: z.enum(['icpc', 'ioi', 'challenge']),
  entry: z.enum(['open', 'invited']).default('open'),
  startsAt: instant,
  endsAt: instant,
  freezesAt: instant.nullable().default(null).describe('Later results stay off the scoreboard until it is published.'),
  submitWaitSeconds: z.coerce
    .number()
    .int()
    .min(0)
    .max(86_400)
    .default(0)
    .describe('Between submissions to one problem.'),
  penaltyMinutes: z.coerce.number().int().min(0).max(10_000).default(20).describe('Under ICPC rules.'),
  finalChoice: z.enum(['best', 'last', 'last_positive']).default('last').describe('What the final run judges.'),
  problems: z.array(slugField).min(1, 'must name at least one problem').max(52),
});

export type ContestInput = z.infer<typeof contestInput>;

type ContestFields = Omit<Contest, 'id' | 'finalRunAt' | 'publishedAt' | 'revision'>;

function fieldsOf({ problems: _, ...input }: ContestInput): ContestFields {
  const [startsAt, endsAt] = [new Date(input.startsAt), new Date(input.endsAt)];
  const freezesAt = input.freezesAt === null ? null : new Date(input.freezesAt);
  if (endsAt <= startsAt) throw new Refusal('invalid', 'The contest must end after it starts.');
  if (freezesAt && input.rule === 'challenge') {
    throw new Refusal('invalid', 'A challenge contest has no freeze: its final tests are kept for the end instead.');
  }
  if (freezesAt && (freezesAt < startsAt || freezesAt > endsAt)) {
    throw new Refusal('invalid', 'The freeze must fall between the start and the end.');
  }
  return { ...input, startsAt, endsAt, freezesAt };
}

/** A contest that has ended may publish itself, and its problems with it. That is too much for a mistyped date. */
function requireTimeLeft({ endsAt }: ContestFields): void {
  if (endsAt <= new Date()) throw new Refusal('invalid', 'That contest would be already over. Check its dates.');
}

/** Locks the problems, and gives their ids in order if the contest can use every one. */
async function claimProblems(core: Core, transaction: Database, input: ContestInput, contestId = 0): Promise<number[]> {
  await transaction.$executeRaw`SELECT FROM "Problem" WHERE slug = ANY(${input.problems}::text[]) ORDER BY id FOR UPDATE`;
  const ids: number[] = [];
  for (const slug of new Set(input.problems)) {
    const unfit = (why: string): Refusal => new Refusal('invalid', `The problem ${slug} ${why}.`);
    const problem = await transaction.problem.findUnique({
      where: { slug },
      select: { id: true, publishedTestSetId: true },
    });
    if (!problem) throw unfit('does not exist');
    if (problem.publishedTestSetId === null) throw unfit('has no published tests yet');
    const holder = await transaction.contest.findFirst({
      where: { id: { not: contestId }, publishedAt: null, problems: { some: { problemId: problem.id } } },
    });
    if (holder) throw unfit(`is in "${holder.title}" until that publishes its results`);
    const testSet = await loadDefinition(core, problem.publishedTestSetId, transaction);
    const why = unfitness(input.rule, testSet);
    if (why !== null) throw unfit(why);
    ids.push(problem.id);
  }
  return ids;
}

async function setProblems(transaction: Database, contestId: number, problemIds: number[]): Promise<void> {
  await transaction.contestProblem.deleteMany({ where: { contestId } });
  await transaction.contestProblem.createMany({
    data: problemIds.map((problemId, position) => ({ contestId, problemId, position })),
  });
}

async function saving(
  core: Core,
  slug: string,
  save: (transaction: Database) => Promise<void>,
): Promise<{ slug: string }> {
  try {
    await inTransaction(core.db, save);
    return { slug };
  } catch (error) {
    throw isUniqueViolation(error) ? new Refusal('conflict', `There is already a contest named ${slug}.`) : error;
  }
}

export async function createContest(core: Core, viewer: Viewer, input: ContestInput): Promise<{ slug: string }> {
  const admin = requireAdmin(viewer);
  return saving(core, input.slug, async (transaction) => {
    const problemIds = await claimProblems(core, transaction, input);
    const fields = fieldsOf(input);
    requireTimeLeft(fields);
    const { id } = await transaction.contest.create({ data: fields });
    await setProblems(transaction, id, problemIds);
    await recordAction(transaction, admin, 'created a contest', input.slug);
  });
}

/** Submissions fix the rule and the problems that they were sent to, and must stay inside the contest's time. */
async function requireSubmissionsFit(
  db: Database,
  old: Contest,
  fields: ContestFields,
  problemIds: number[],
): Promise<void> {
  const any = async (where: object): Promise<boolean> =>
    (await db.submission.count({ where: { contestId: old.id, ...where } })) > 0;
  if (fields.rule !== old.rule && (await any({})))
    throw new Refusal('conflict', 'The rule cannot change once there are submissions.');
  if (await any({ problemId: { notIn: problemIds } }))
    throw new Refusal('conflict', 'A problem that has submissions cannot be removed.');
  if (await any({ OR: [{ createdAt: { lt: fields.startsAt } }, { createdAt: { gt: fields.endsAt } }] })) {
    throw new Refusal('conflict', 'Some submissions would fall outside those times.');
  }
}

/** Once its results are published, only a contest's slug, title and description change. */
export async function updateContest(
  core: Core,
  viewer: Viewer,
  slug: string,
  input: ContestInput,
): Promise<{ slug: string }> {
  const admin = requireAdmin(viewer);
  const { id, publishedAt } = await findContest(core.db, slug);
  const fields = fieldsOf(input);
  return saving(core, input.slug, async (transaction) => {
    const problemIds = publishedAt ? [] : await claimProblems(core, transaction, input, id);
    const old = await lockContest(transaction, id);
    await recordAction(transaction, admin, 'edited a contest', input.slug);
    if (old.publishedAt) {
      const { slug, title, description } = fields;
      await transaction.contest.update({ where: { id }, data: { slug, title, description } });
      return;
    }
    if (phaseOf(old) === 'upcoming') requireTimeLeft(fields);
    await requireSubmissionsFit(transaction, old, fields, problemIds);
    const oldIds = (await partsOf(transaction, id)).map(({ problemId }) => problemId);
    const sameRun =
      fields.finalChoice === old.finalChoice && fields.endsAt <= old.endsAt && `${oldIds}` === `${problemIds}`;
    await transaction.contest.update({
      where: { id },
      data: { ...fields, finalRunAt: sameRun ? old.finalRunAt : null },
    });
    await setProblems(transaction, id, problemIds);
  });
}

export async function deleteContest(core: Core, viewer: Viewer, slug: string): Promise<void> {
  const admin = requireAdmin(viewer);
  const { id } = await findContest(core.db, slug);
  await inTransaction(core.db, async (transaction) => {
    await lockContest(transaction, id);
    if ((await transaction.submission.count({ where: { contestId: id } })) > 0) {
      throw new Refusal('conflict', 'A contest that has submissions cannot be deleted.');
    }
    await transaction.contest.delete({ where: { id } });
    await recordAction(transaction, admin, 'deleted a contest', slug);
  });
}
