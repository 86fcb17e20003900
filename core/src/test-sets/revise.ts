import { randomBytes } from 'node:crypto';
import { editTestSet, recipeWithSeed, rewardsFailure, type Scoring, TEST_ROLES } from '@podium/judge';
import { z } from 'zod';
import { recordAction } from '../audit.ts';
import type { Core } from '../core.ts';
import { type Database, inTransaction } from '../database.ts';
import { notify } from '../events.ts';
import { textField } from '../fields.ts';
import { lock } from '../locks.ts';
import { Refusal } from '../refusal.ts';
import type { Account, Viewer } from '../viewer.ts';
import { addDraft, type Draft } from './drafts.ts';
import { requireSetManager } from './owner.ts';
import { type ProgramFiles, type programsInput, warningsOfPrograms, withPrograms } from './programs.ts';
import { findPrepared, findTestSet, nameOf, rulesOf, type StoredTestSet } from './stored.ts';

const limit = (most: number): z.ZodType<number> => z.coerce.number().int().min(1).max(most);

export const limitsInput = z.object({ timeMs: limit(3_600_000), memoryMiB: limit(2 ** 20), outputMiB: limit(4096) });

export const rankingInput = z.object({
  objective: z.enum(['min', 'max']),
  ranking: z.enum(['total', 'relative']),
  onFailure: z.enum(['zero', 'reject']),
});

export const testSetChanges = z
  .object({
    ...limitsInput.shape,
    ...rankingInput.shape,
    roles: z.record(z.string(), z.enum(TEST_ROLES)).describe('By test name.'),
    points: z
      .record(z.string(), z.string())
      .describe('By the name of a test, or of a group whose tests then share them.'),
    aggregates: z.record(z.string(), z.enum(['all', 'min', 'sum'])).describe('By group name.'),
  })
  .partial();

export const seedInput = z.object({ seed: textField(1, 200).optional().describe('Random if not given.') });

export function rankedBy(old: Scoring, change: Partial<z.infer<typeof rankingInput>>): Scoring {
  const { objective = old.objective, ranking = old.ranking, onFailure = old.onFailure } = change;
  const scoring = { ...old, objective, ranking, onFailure };
  if (!rewardsFailure(scoring)) return scoring;
  throw new Refusal(
    'invalid',
    'If lower totals win and a failed test scores 0, failing is best. Use relative ranking, or leave such submissions unranked.',
  );
}

/** A set that was never published has no result that anyone but its managers has seen. */
async function removeUnpublished(transaction: Database, id: number): Promise<boolean> {
  const { count } = await transaction.testSet.deleteMany({ where: { id, publishedAt: null } });
  await notify(transaction, `test-set:${id}`);
  return count > 0;
}

/** Test sets never change: a change is a new version, which takes the place of `replaced` if that was a draft. */
export async function saveDraft(
  core: Core,
  manager: Account,
  problemId: number,
  action: string,
  draft: Draft,
  replaced?: StoredTestSet,
): Promise<{ id: number }> {
  const work = await inTransaction(core.db, async (transaction) => {
    const added = await addDraft(transaction, problemId, draft);
    if (replaced) await removeUnpublished(transaction, replaced.id);
    await recordAction(transaction, manager, action, nameOf(await findTestSet(transaction, added.id)));
    await notify(transaction, `problem:${problemId}`);
    return added;
  });
  if (!draft.prepared) await core.queue.send([work]);
  return { id: work.id };
}

export function carriedFrom(set: StoredTestSet): Pick<Draft, 'origin' | 'warnings' | 'ignoredFiles'> {
  if (set.publishedAt) return { origin: `Version ${set.version}, edited` };
  return { origin: set.origin, warnings: set.warnings, ignoredFiles: set.ignoredFiles };
}

/** A draft with other limits, points, roles or ranking. */
export async function reviseTestSet(
  core: Core,
  viewer: Viewer,
  id: number,
  { objective, ranking, onFailure, ...changes }: z.infer<typeof testSetChanges>,
): Promise<{ id: number }> {
  const manager = await requireSetManager(core.db, viewer, id);
  const { set, testSet } = await findPrepared(core, id);
  if (testSet.scoring.kind === 'exact' && (objective || ranking || onFailure)) {
    throw new Refusal('invalid', 'Only a challenge has an objective, a ranking and a rule for failures.');
  }
  const scoring = rankedBy(testSet.scoring, { objective, ranking, onFailure });
  const recipe = editTestSet({ ...testSet, scoring }, changes);
  return saveDraft(
    core,
    manager,
    set.problemId,
    'edited a test set',
    { ...carriedFrom(set), recipe, prepared: true },
    set,
  );
}

/** A draft with another checker, validator, reference solver or visualiser. It may mend a set that failed. */
export async function replacePrograms(
  core: Core,
  viewer: Viewer,
  id: number,
  files: ProgramFiles,
  { convention }: z.infer<typeof programsInput>,
): Promise<{ id: number }> {
  const manager = await requireSetManager(core.db, viewer, id);
  if (Object.keys(files).length === 0) throw new Refusal('invalid', 'No program was sent.');
  const set = await findTestSet(core.db, id);
  const rules = await rulesOf(core, set);
  const carried = carriedFrom(set);
  const draft = {
    ...carried,
    recipe: await withPrograms(core, rules, files, convention),
    warnings: [...(carried.warnings ?? []), ...(await warningsOfPrograms(core, files))],
    publishWhenReady: set.publishWhenReady,
  };
  return saveDraft(core, manager, set.problemId, "replaced a test set's programs", draft, set);
}

/** A draft whose hidden tests are generated again, from a seed that is not public. */
export async function regenerateTestSet(
  core: Core,
  viewer: Viewer,
  id: number,
  { seed = randomBytes(24).toString('hex') }: z.infer<typeof seedInput>,
): Promise<{ id: number }> {
  const manager = await requireSetManager(core.db, viewer, id);
  const { set, testSet } = await findPrepared(core, id);
  const draft = { origin: `Version ${set.version}, from a private seed`, recipe: recipeWithSeed(testSet, seed) };
  return saveDraft(core, manager, set.problemId, 'regenerated hidden tests', draft);
}

export async function discardTestSet(core: Core, viewer: Viewer, id: number): Promise<{ problem: string }> {
  const manager = await requireSetManager(core.db, viewer, id);
  const set = await findTestSet(core.db, id);
  await inTransaction(core.db, async (transaction) => {
    await lock(transaction, { problem: set.problemId });
    if ((await transaction.testSet.count({ where: { problemId: set.problemId } })) === 1) {
      throw new Refusal(
        'conflict',
        "This is the problem's only test set. Upload another first, or delete the problem.",
      );
    }
    if (!(await removeUnpublished(transaction, id)))
      throw new Refusal('conflict', 'A test set that has been published is kept.');
    await recordAction(transaction, manager, 'discarded a test set', nameOf(set));
  });
  return { problem: set.problem.slug };
}
