/** Editing what gives a solution away: a problem's tags and its editorial. */
import { MAX_EDITORIAL_LENGTH, MAX_TAG_LENGTH, MAX_TAGS, tidyTags } from '@podium/judge';
import { z } from 'zod';
import { recordAction } from '../audit.ts';
import type { Core } from '../core.ts';
import { type Database, inTransaction } from '../database.ts';
import { storable, textField } from '../fields.ts';
import { lock } from '../locks.ts';
import { Refusal, valid } from '../refusal.ts';
import { findManagedProblem } from '../test-sets/owner.ts';
import type { Viewer } from '../viewer.ts';

export const tagsInput = z.strictObject({
  tags: z
    .array(z.string())
    .overwrite(tidyTags)
    .refine((tags) => tags.length <= MAX_TAGS, `must be at most ${MAX_TAGS}`)
    .refine(
      (tags) => tags.every((tag) => tag.length <= MAX_TAG_LENGTH),
      `must have at most ${MAX_TAG_LENGTH} characters each`,
    )
    .describe('They are kept in lower case. A comma separates two.'),
});

export const editorialInput = z.strictObject({
  text: textField(1, MAX_EDITORIAL_LENGTH).describe('Markdown, with maths between dollar signs.'),
});

export async function storeEditorial(db: Database, problemId: number, given: string): Promise<void> {
  const text = storable(given);
  await db.editorial.upsert({ where: { problemId }, create: { problemId, text }, update: { text } });
}

/** For their editor. */
export async function getManagedHints(
  core: Core,
  viewer: Viewer,
  slug: string,
): Promise<{ title: string; tags: string[]; editorial: string | null }> {
  const { id: problemId, title, tags } = (await findManagedProblem(core.db, viewer, slug)).problem;
  return { title, tags, editorial: (await core.db.editorial.findUnique({ where: { problemId } }))?.text ?? null };
}

async function edit(
  core: Core,
  viewer: Viewer,
  slug: string,
  action: string,
  change: (db: Database, problemId: number) => Promise<unknown>,
): Promise<void> {
  const { manager, problem } = await findManagedProblem(core.db, viewer, slug);
  await inTransaction(core.db, async (db) => {
    await lock(db, { problem: problem.id });
    await change(db, problem.id);
    await recordAction(db, manager, action, slug);
  });
}

export async function setTags(
  core: Core,
  viewer: Viewer,
  slug: string,
  input: z.input<typeof tagsInput>,
): Promise<void> {
  const data = valid(tagsInput, input);
  await edit(core, viewer, slug, "set a problem's tags", (db, id) => db.problem.updateMany({ where: { id }, data }));
}

export async function setEditorial(
  core: Core,
  viewer: Viewer,
  slug: string,
  input: z.input<typeof editorialInput>,
): Promise<void> {
  const { text } = valid(editorialInput, input);
  await edit(core, viewer, slug, 'wrote an editorial', (db, id) => storeEditorial(db, id, text));
}

export function removeEditorial(core: Core, viewer: Viewer, slug: string): Promise<void> {
  return edit(core, viewer, slug, 'removed an editorial', async (db, problemId) => {
    const { count } = await db.editorial.deleteMany({ where: { problemId } });
    if (count === 0) throw new Refusal('not-found', 'There is no such editorial.');
  });
}
