import type { BlobRef } from '@podium/judge';
import type { Submission } from '@podium/prisma';
import { admitSubmission } from '../contests/entry.ts';
import { touchContest } from '../contests/revision.ts';
import type { Core } from '../core.ts';
import { type Database, fromJson, inTransaction } from '../database.ts';
import { notify } from '../events.ts';
import { textField } from '../fields.ts';
import { findProblem, publishedSetOf, type VisibleProblem } from '../problems/access.ts';
import type { QueuedWork } from '../queue/lanes.ts';
import { Refusal, valid } from '../refusal.ts';
import { loadDefinition } from '../test-sets/definition.ts';
import { type Account, requireUser, type Viewer } from '../viewer.ts';
import { acceptSource, type SourceInput } from './source.ts';

const USER_LOCKS = 1;
const RETRY_SECONDS = 5;

export interface SubmitInput extends SourceInput {
  /** Sending the same submission again with the same key gives the first one's id. */
  idempotencyKey?: string;
}

interface Entry {
  userId: number;
  problemId: number;
  language: string;
  source: BlobRef;
  idempotencyKey?: string;
}

async function findRepeat(db: Database, entry: Entry): Promise<Submission | null> {
  const { userId, idempotencyKey } = entry;
  if (idempotencyKey === undefined) return null;
  const first = await db.submission.findUnique({ where: { userId_idempotencyKey: { userId, idempotencyKey } } });
  if (!first) return null;
  const sameSource = fromJson<BlobRef>(first.source).sha256 === entry.source.sha256;
  if (sameSource && first.problemId === entry.problemId && first.language === entry.language) return first;
  throw new Refusal('conflict', 'This Idempotency-Key was used for a different submission.');
}

/** The user's submissions that still await their first verdict. */
async function countPending(core: Core, db: Database, userId: number): Promise<number> {
  const [{ pending }] = await db.$queryRaw<{ pending: number }[]>`
    SELECT count(*)::int AS pending FROM "Submission" s JOIN "Attempt" a ON a.id = s."currentAttemptId"
    WHERE s."userId" = ${userId} AND a.status IN ('queued', 'judging') AND a.lane IN ('live', 'backlog')`;
  if (pending < core.settings.maxPendingSubmissions) return pending;
  throw new Refusal('too-many', `You have ${pending} submissions waiting. Let some finish first.`, RETRY_SECONDS);
}

async function store(
  core: Core,
  transaction: Database,
  user: Account,
  problem: VisibleProblem,
  entry: Entry,
): Promise<{ id: number; work: QueuedWork[] }> {
  // One submit a user at a time, and none while the problem changes its test set.
  const [{ testSetId }] = await transaction.$queryRaw<{ testSetId: number }[]>`
    SELECT "publishedTestSetId" AS "testSetId"
    FROM "Problem", pg_advisory_xact_lock(${USER_LOCKS}::int, ${user.id}::int)
    WHERE id = ${problem.id} FOR SHARE OF "Problem"`;
  const repeat = await findRepeat(transaction, entry);
  if (repeat) return { id: repeat.id, work: [] };
  const pending = await countPending(core, transaction, user.id);
  const { contestId, scope, createdAt } = await admitSubmission(transaction, user, problem);
  const { id } = await transaction.submission.create({
    data: { ...entry, source: { ...entry.source }, contestId, createdAt },
    select: { id: true },
  });
  const lane = pending === 0 ? 'live' : 'backlog';
  const [attempt] = await transaction.$queryRaw<{ id: number }[]>`
    WITH added AS (
      INSERT INTO "Attempt" ("testSetId", "submissionId", scope, lane, priority)
      VALUES (${testSetId}, ${id}, ${scope}::"Scope", ${lane}, ${pending}) RETURNING id
    )
    UPDATE "Submission" s SET "currentAttemptId" = added.id FROM added WHERE s.id = ${id} RETURNING added.id`;
  await notify(transaction, `problem:${problem.id}`);
  // Last, since a whole contest takes turns on this row. A challenge's board shows nothing of an unjudged submission.
  if (contestId !== null && scope === 'all') await touchContest(transaction, contestId);
  return { id, work: [{ kind: 'Attempt', id: attempt.id, lane, priority: pending, tries: 0 }] };
}

/** Once this returns, the submission is stored and will be judged, whatever happens to the queue. */
export async function submit(core: Core, viewer: Viewer, slug: string, input: SubmitInput): Promise<{ id: number }> {
  const user = requireUser(viewer);
  const problem = await findProblem(core, viewer, slug);
  const { bytes, language } = await acceptSource(core, await loadDefinition(core, publishedSetOf(problem)), input);
  const idempotencyKey = valid(textField(1, 255).optional(), input.idempotencyKey);
  const entry = {
    userId: user.id,
    problemId: problem.id,
    language,
    source: await core.blobs.put(bytes),
    idempotencyKey,
  };

  const { id, work } = await inTransaction(core.db, (transaction) => store(core, transaction, user, problem, entry));
  await core.queue.send(work);
  return { id };
}
