import type { Scope, Submission } from '@podium/prisma';
import { z } from 'zod';
import { recordAction } from '../audit.ts';
import type { Core } from '../core.ts';
import { type Database, inTransaction } from '../database.ts';
import { notify } from '../events.ts';
import { lock } from '../locks.ts';
import { found, Refusal } from '../refusal.ts';
import { boardOf } from '../standings/board.ts';
import { refreshCells } from '../standings/cells.ts';
import { findSubmission } from '../submissions/access.ts';
import { requireOrganiser, type Viewer } from '../viewer.ts';

export const submissionChange = z.strictObject({
  ignored: z.boolean().describe('An ignored submission keeps its verdict, and counts on no board.'),
});

/** On every test set that has been published, since the problem may go back to one, and on the drafts that judged it. */
async function refreshCellsOf(core: Core, transaction: Database, submission: Submission): Promise<void> {
  const { id, problemId, userId, contestId, entrantId } = submission;
  const contest = contestId === null ? null : await transaction.contest.findUnique({ where: { id: contestId } });
  const scopes: Scope[] = contest?.rule === 'challenge' ? ['provisional', 'final'] : ['all'];
  const sets = await transaction.testSet.findMany({
    where: { problemId, OR: [{ publishedAt: { not: null } }, { attempts: { some: { submissionId: id } } }] },
    select: { id: true },
  });
  for (const { id: testSetId } of sets) {
    const set = { problemId, testSetId };
    await refreshCells(transaction, await boardOf(core, set, null, 'all', transaction), userId);
    if (entrantId === null) continue;
    for (const scope of scopes) {
      await refreshCells(transaction, await boardOf(core, set, contest, scope, transaction), entrantId);
    }
  }
}

/** For whoever manages its contest, or in practice its problem. */
export async function updateSubmission(
  core: Core,
  viewer: Viewer,
  id: number,
  { ignored }: z.output<typeof submissionChange>,
): Promise<void> {
  const manager = requireOrganiser(viewer);
  const { managed, problemId, userId, contestId, entrantId } = await findSubmission(core, manager, id);
  if (!managed) {
    const thing = contestId === null ? 'problem' : 'contest';
    throw new Refusal('forbidden', `Only the owner of its ${thing} or an admin can do that.`);
  }
  await inTransaction(core.db, async (transaction) => {
    await lock(transaction, { problem: problemId, user: userId, entrant: entrantId }, { shared: 'problem' });
    const submission = found(await transaction.submission.findUnique({ where: { id } }), 'submission');
    if (submission.ignored === ignored) return;
    await transaction.submission.update({ where: { id }, data: { ignored } });
    await refreshCellsOf(core, transaction, submission);
    await recordAction(transaction, manager, ignored ? 'ignored a submission' : 'counted a submission again', `#${id}`);
    await notify(transaction, `submission:${id}`, `problem:${problemId}`);
    if (contestId !== null) await notify(transaction, `contest:${contestId}`);
  });
}
