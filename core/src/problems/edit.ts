import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import type { BlobRef, NamedFile } from '@podium/judge';
import { z } from 'zod';
import { recordAction } from '../audit.ts';
import type { Core } from '../core.ts';
import { inTransaction } from '../database.ts';
import { notify } from '../events.ts';
import { storableJson, textField } from '../fields.ts';
import { Refusal } from '../refusal.ts';
import { lockProblem } from '../test-sets/drafts.ts';
import { requireAdmin, type Viewer } from '../viewer.ts';
import { findProblem } from './access.ts';
import { loadStatement } from './view.ts';

export const statementField = textField(1, 500_000).describe('Markdown, with maths between dollar signs.');

export const problemChanges = z
  .object({
    title: textField(1, 200),
    source: textField(0, 500),
    hidden: z.boolean().describe('Only admins see a hidden problem, until a contest that has it starts.'),
    statement: statementField,
    format: z.enum(['markdown', 'html']).describe('Of `statement`. By default, as before.'),
    removeFiles: z.array(z.string()).describe("Of the statement's images and attachments."),
  })
  .partial();

/** `attachments` join the statement's files, each replacing any of its name. */
export async function updateProblem(
  core: Core,
  viewer: Viewer,
  slug: string,
  { statement: text, format, removeFiles = [], ...fields }: z.infer<typeof problemChanges>,
  attachments: NamedFile[] = [],
): Promise<void> {
  const admin = requireAdmin(viewer);
  const { id } = await findProblem(core, admin, slug);
  const added: [string, BlobRef][] = [];
  for (const { name, path } of attachments) added.push([basename(name), await core.blobs.put(createReadStream(path))]);
  await inTransaction(core.db, async (transaction) => {
    await lockProblem(transaction, id);
    const old = await loadStatement(transaction, id);
    const kept = Object.entries(old.files).filter(([name]) => !removeFiles.includes(name));
    const written =
      text === undefined ? old : { text, format: format ?? (old.format === 'pdf' ? 'markdown' : old.format) };
    const statement = { ...written, files: Object.fromEntries([...kept, ...added]) };
    if (statement.format === 'pdf' && !Object.hasOwn(statement.files, 'statement.pdf')) {
      throw new Refusal('invalid', 'statement.pdf is the statement. Write one as text before you remove it.');
    }
    await transaction.problem.updateMany({ where: { id }, data: { ...fields, statement: storableJson(statement) } });
    await recordAction(transaction, admin, 'edited a problem', slug);
    await notify(transaction, `problem:${id}`);
  });
}

/** Only a problem that nothing refers to can go. Any other can be hidden. */
export async function deleteProblem(core: Core, viewer: Viewer, slug: string): Promise<void> {
  const admin = requireAdmin(viewer);
  const { id, builtInDigest } = await findProblem(core, admin, slug);
  if (builtInDigest !== null)
    throw new Refusal('conflict', 'A built-in problem would come back at the next start. Hide it instead.');
  await inTransaction(core.db, async (transaction) => {
    await lockProblem(transaction, id);
    const { count } = await transaction.problem.deleteMany({
      where: { id, submissions: { none: {} }, contests: { none: {} } },
    });
    if (count === 0) throw new Refusal('conflict', 'This problem has submissions or is in a contest. Hide it instead.');
    await recordAction(transaction, admin, 'deleted a problem', slug);
  });
}
