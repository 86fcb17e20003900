import { type BlobRef, OUTPUTS } from '@podium/judge';
import type { Submission } from '@podium/prisma';
import { type Admission, admitSubmission, PRACTICE } from '../contests/admission.ts';
import { liveScope } from '../contests/stored.ts';
import { findProblem, type VisibleProblem } from '../contests/visibility.ts';
import type { Core } from '../core.ts';
import { type Database, fromJson, inTransaction } from '../database.ts';
import { notify, type Topic } from '../events.ts';
import { textField } from '../fields.ts';
import type { QueuedWork } from '../jobs.ts';
import { lock } from '../locks.ts';
import { found, Refusal, valid } from '../refusal.ts';
import { boardOf } from '../standings/board.ts';
import { refreshCells } from '../standings/cells.ts';
import { AS_WORK } from '../submissions/add-attempts.ts';
import { acceptOutputs, type OutputsInput } from '../submissions/outputs.ts';
import {
  acceptSource,
  contestAllows,
  contestMeant,
  type SourceInput,
  type SubmittedWork,
} from '../submissions/source.ts';
import { loadDefinition, takesOutputs } from '../test-sets/definition.ts';
import { publishedSetOf } from '../test-sets/owner.ts';
import { type Account, requireUser, type Viewer } from '../viewer.ts';

const RETRY_SECONDS = 5;

const keyField = textField(1, 255).optional();

export interface SubmitInput extends Partial<SourceInput> {
  /** In place of a source, where the problem takes outputs. */
  outputs?: OutputsInput;
  /** The slug of the contest that it is for, or {@link PRACTICE}. It can be left out where only one can be meant. */
  contest?: string;
  /** Sending the same submission again with the same key gives the first one's id. */
  idempotencyKey?: string;
}

interface Entry extends SubmittedWork, Pick<SubmitInput, 'contest' | 'idempotencyKey'> {
  user: Account;
  problemId: number;
  /** The problem's. */
  ownerId: number | null;
  hidden: boolean;
  /** Those that have the problem. */
  contests: VisibleProblem['contests'];
}

interface Stored {
  id: number;
  work: QueuedWork[];
  topics: Topic[];
}

async function findRepeat(db: Database, entry: Entry): Promise<number | null> {
  const { user, idempotencyKey, contest } = entry;
  if (idempotencyKey === undefined) return null;
  const [first] = await db.$queryRaw<(Submission & { contest: string | null })[]>`
    SELECT s.id, s."problemId", s.language, s.source, c.slug AS contest
    FROM "Submission" s LEFT JOIN "Contest" c ON c.id = s."contestId"
    WHERE s."userId" = ${user.id} AND s."idempotencyKey" = ${idempotencyKey}`;
  if (!first) return null;
  const sameSource =
    fromJson<BlobRef>(first.source).sha256 === entry.source.sha256 && first.language === entry.language;
  const sameContest = contest === undefined || contest === (first.contest ?? PRACTICE);
  if (sameSource && first.problemId === entry.problemId && sameContest) return first.id;
  throw new Refusal('conflict', 'This Idempotency-Key was used for a different submission.');
}

/** The problem's test set, and how many of the user's submissions still await their first verdict. */
async function readState(
  core: Core,
  db: Database,
  { user, problemId }: Entry,
): Promise<{ testSetId: number; pending: number }> {
  const [state] = await db.$queryRaw<{ testSetId: number; pending: number }[]>`
    SELECT "publishedTestSetId" AS "testSetId", (
      SELECT count(*)::int FROM "Submission" s JOIN "Attempt" a ON a.id = s."currentAttemptId"
      WHERE s."userId" = ${user.id} AND a.status IN ('queued', 'judging') AND a.lane IN ('live', 'backlog')
    ) AS pending FROM "Problem" WHERE id = ${problemId}`;
  const { pending } = found(state, 'problem');
  if (pending < core.settings.maxPendingSubmissions) return state;
  throw new Refusal('too-many', `You have ${pending} submissions waiting. Let some finish first.`, RETRY_SECONDS);
}

/** Under ICPC and IOI rules a board shows the submission as pending. A challenge's shows nothing of it until it is judged. */
async function showPending(
  core: Core,
  transaction: Database,
  { contest, entrantId }: Admission,
  { problemId, testSetId }: { problemId: number; testSetId: number },
): Promise<Topic[]> {
  if (contest.rule === 'challenge') return [`contest-results:${contest.id}`];
  for (const id of new Set([testSetId, contest.shownTestSetId ?? testSetId])) {
    await refreshCells(
      transaction,
      await boardOf(core, { problemId, testSetId: id }, contest, 'all', transaction),
      entrantId,
    );
  }
  return [`contest:${contest.id}`];
}

function requireLanguage({ language, contests }: Entry, admission: Admission | null): void {
  const contest = contests.find(({ id }) => id === admission?.contest.id);
  if (language === OUTPUTS || contestAllows(contest, language)) return;
  throw new Refusal('invalid', `This contest allows only ${contest?.languages.join(', ')}.`);
}

/** One that nobody waits for, beside the current one. */
function addAttempt(transaction: Database, submissionId: number, testSetId: number): Promise<QueuedWork[]> {
  return transaction.$queryRaw`
    INSERT INTO "Attempt" ("testSetId", "submissionId", scope, lane)
    VALUES (${testSetId}, ${submissionId}, 'all', 'rejudge') RETURNING ${AS_WORK}`;
}

async function store(core: Core, transaction: Database, entry: Entry): Promise<Stored> {
  const { user, problemId, language, source, outputs, idempotencyKey = null } = entry;
  await lock(transaction, { problem: problemId, user: user.id }, { shared: 'problem' });
  const repeat = await findRepeat(transaction, entry);
  if (repeat !== null) return { id: repeat, work: [], topics: [] };
  const { testSetId: publishedId, pending } = await readState(core, transaction, entry);
  const createdAt = new Date();
  const admission = await admitSubmission(
    transaction,
    user,
    { problem: { id: problemId, ownerId: entry.ownerId, hidden: entry.hidden }, createdAt },
    entry.contest,
  );
  requireLanguage(entry, admission);
  // A virtual entrant is judged as the real ones were.
  const testSetId = (admission?.contest.publishedAt && admission.contest.shownTestSetId) || publishedId;
  const [lane, scope] = [pending === 0 ? 'live' : 'backlog', admission ? liveScope(admission.contest) : 'all'];
  const [{ id, attemptId }] = await transaction.$queryRaw<{ id: number; attemptId: number }[]>`
    WITH added AS (
      INSERT INTO "Submission"
        ("problemId", "userId", "contestId", "entrantId", language, source, outputs, "idempotencyKey", "createdAt",
          "currentAttemptId")
      VALUES (${problemId}, ${user.id}, ${admission?.contest.id ?? null}, ${admission?.entrantId ?? null}, ${language},
        ${JSON.stringify(source)}::jsonb, ${outputs ? JSON.stringify(outputs) : null}::jsonb, ${idempotencyKey},
        ${createdAt}, nextval('"Attempt_id_seq"'))
      RETURNING id, "currentAttemptId"
    )
    INSERT INTO "Attempt" (id, "testSetId", "submissionId", scope, lane, priority)
    SELECT "currentAttemptId", ${testSetId}, id, ${scope}::"Scope", ${lane}, ${pending} FROM added
    RETURNING "submissionId" AS id, id AS "attemptId"`;
  const forPractice =
    testSetId !== publishedId && scope === 'all' ? await addAttempt(transaction, id, publishedId) : [];
  return {
    id,
    work: [{ kind: 'Attempt', id: attemptId, lane, priority: pending, tries: 0 }, ...forPractice],
    topics: admission
      ? await showPending(core, transaction, admission, { problemId, testSetId })
      : [`problem:${problemId}`],
  };
}

/** Once this returns, the submission is stored and will be judged, whatever happens to the queue. */
export async function submit(core: Core, viewer: Viewer, slug: string, input: SubmitInput): Promise<{ id: number }> {
  const user = requireUser(viewer);
  const problem = await findProblem(core, viewer, slug);
  const { source = '', contest } = input;
  const meant = contestMeant(problem, contest);
  const fixed = meant?.publishedAt ? meant.parts.find(({ problemId }) => problemId === problem.id) : undefined;
  const testSet = await loadDefinition(core, fixed?.testSetId ?? publishedSetOf(problem));
  const idempotencyKey = valid(keyField, input.idempotencyKey);
  const sent = takesOutputs(testSet)
    ? await acceptOutputs(core, testSet, input.outputs)
    : await acceptSource(core, testSet, { ...input, source }, meant);
  const entry = {
    ...sent,
    user,
    problemId: problem.id,
    ownerId: problem.ownerId,
    hidden: problem.hidden,
    contests: problem.contests,
    contest,
    idempotencyKey,
  };
  const { id, work, topics } = await inTransaction(core.db, (transaction) => store(core, transaction, entry));
  // The submission is safe by now, and its result makes an event of its own.
  const unheard = (error: Error): void => core.log.warn({ reason: error.message }, 'an event was lost');
  await Promise.all([core.queue.send(work), notify(core.db, topics).catch(unheard)]);
  return { id };
}
