import { Prisma } from '@podium/prisma';
import { z } from 'zod';
import { findUser } from '../accounts/management.ts';
import { recordAction } from '../audit.ts';
import { noteChange } from '../changes.ts';
import { findManagedContest, findProblem } from '../contests/visibility.ts';
import type { Core } from '../core.ts';
import { inTransaction } from '../database.ts';
import { notify } from '../events.ts';
import { idField, textField } from '../fields.ts';
import type { QueuedWork } from '../jobs.ts';
import { lock } from '../locks.ts';
import { Refusal } from '../refusal.ts';
import { findSubmission, isManagedBy } from '../submissions/access.ts';
import { AS_WORK, JUDGEABLE, topicOf } from '../submissions/add-attempts.ts';
import { type Account, requireManager, requireOrganiser, type Viewer } from '../viewer.ts';

/** The submissions that match every field given, of those that the viewer manages. */
export const rejudgeInput = z.object({
  submission: idField.optional(),
  user: textField(1, 200).optional(),
  problem: textField(1, 200).optional(),
  contest: textField(1, 200).optional(),
});

export type RejudgeInput = z.infer<typeof rejudgeInput>;

export const rejudgeView = z.object({ total: z.number(), done: z.number() });

export type RejudgeView = z.infer<typeof rejudgeView>;

async function conditionOf(core: Core, manager: Account, input: RejudgeInput): Promise<Prisma.Sql> {
  const { submission, user, problem, contest } = input;
  const parts = [isManagedBy(manager)];
  if (submission !== undefined) {
    const { id, contest, problem } = await findSubmission(core, manager, submission);
    requireManager(manager, contest ?? problem);
    parts.push(Prisma.sql`s.id = ${id}`);
  }
  if (user !== undefined) {
    const { id } = await findUser(core.db, user);
    parts.push(Prisma.sql`s."userId" = ${id}`);
  }
  if (problem !== undefined) {
    const { id } = await findProblem(core, manager, problem);
    parts.push(Prisma.sql`s."problemId" = ${id}`);
  }
  if (contest !== undefined) {
    const { id } = (await findManagedContest(core, manager, contest)).contest;
    parts.push(Prisma.sql`s."contestId" = ${id}`);
  }
  return Prisma.join(parts, ' AND ');
}

/** How many of the matching submissions have a finished current attempt. */
export async function rejudgeProgress(core: Core, viewer: Viewer, input: RejudgeInput): Promise<RejudgeView> {
  const condition = await conditionOf(core, requireOrganiser(viewer), input);
  const [progress] = await core.db.$queryRaw<RejudgeView[]>`
    SELECT count(*)::int AS total, count(*) FILTER (WHERE a.status = 'done')::int AS done
    FROM ${JUDGEABLE} JOIN "Attempt" a ON a.id = s."currentAttemptId" WHERE ${condition}`;
  return progress;
}

/** Gives each matching submission a new attempt, unless one is waiting. Its old result stands until that ends. */
export async function rejudge(core: Core, viewer: Viewer, input: RejudgeInput): Promise<RejudgeView> {
  const manager = requireOrganiser(viewer);
  const named = Object.entries(input).filter(([, value]) => value !== undefined);
  if (named.length === 0) throw new Refusal('invalid', 'Name a submission, a user, a problem or a contest to rejudge.');
  const condition = await conditionOf(core, manager, input);
  const work = await inTransaction(core.db, async (transaction) => {
    const problems = await transaction.$queryRaw<{ id: number }[]>`
      SELECT DISTINCT s."problemId" AS id FROM ${JUDGEABLE} WHERE ${condition}`;
    await lock(transaction, { problem: problems.map(({ id }) => id) });
    if (problems.length === 0 && input.submission !== undefined) {
      const why = 'Those of a challenge contest are settled once it publishes its results.';
      throw new Refusal('conflict', `No submission that can be judged again matches. ${why}`);
    }
    const added = await transaction.$queryRaw<(QueuedWork & { submissionId: number; contestId: number | null })[]>`
      WITH added AS (
        INSERT INTO "Attempt" ("testSetId", "submissionId", scope, lane)
        SELECT a."testSetId", s.id, s.scope, 'rejudge' FROM ${JUDGEABLE} JOIN "Attempt" a ON a.id = s."currentAttemptId"
        WHERE ${condition} AND s."problemId" = ANY(${problems.map(({ id }) => id)}::int[]) AND a.status <> 'queued'
        ORDER BY s.id RETURNING ${AS_WORK}, "submissionId"
      )
      UPDATE "Submission" s SET "currentAttemptId" = added.id FROM added WHERE s.id = added."submissionId"
      RETURNING added.*, s."contestId"`;
    for (const id of new Set(added.flatMap(({ contestId }) => contestId ?? [])))
      await notify(transaction, `contest-results:${id}`);
    for (const { id } of problems) {
      await noteChange(transaction, `rejudging:${id}`);
      await notify(transaction, `problem:${id}`);
    }
    await notify(transaction, added.map(topicOf));
    await recordAction(transaction, manager, 'rejudged', named.map((entry) => entry.join(' ')).join(', '));
    return added;
  });
  await core.queue.send(work);
  return rejudgeProgress(core, viewer, input);
}
