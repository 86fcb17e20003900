import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import type { BlobRef, NamedFile, Statement } from '@podium/judge';
import { z } from 'zod';
import { recordAction } from '../audit.ts';
import type { Core } from '../core.ts';
import { inTransaction } from '../database.ts';
import { notify } from '../events.ts';
import { storableJson, textField } from '../fields.ts';
import { lock } from '../locks.ts';
import { Refusal } from '../refusal.ts';
import { findManagedProblem } from '../test-sets/owner.ts';
import type { Account, Viewer } from '../viewer.ts';
import { reviseStatement, withoutTranslation } from './revise-statement.ts';
import { languageField, loadStatement } from './statements.ts';

export const statementField = textField(1, 500_000).describe('Markdown, with maths between dollar signs.');

export const problemChanges = z
  .object({
    title: textField(1, 200),
    source: textField(0, 500),
    hidden: z.boolean().describe('Only its owner and admins see a hidden problem, until a contest that has it starts.'),
    statement: statementField,
    format: z.enum(['markdown', 'html']).describe('Of `statement`. By default, as before.'),
    removeFiles: z.array(z.string()).describe("Of the statement's images and attachments."),
    language: languageField.describe('Which statement changes, or is added. By default, the default one.'),
    statementTitle: textField(0, 200).describe(
      "The title in that language. If it is empty, the problem's own is used.",
    ),
    newLanguage: languageField.describe('Corrects the language of that statement.'),
  })
  .partial();

/** Under the problem's lock, so that two people who edit two languages at once lose neither. */
function save(
  core: Core,
  manager: Account,
  { id, slug }: { id: number; slug: string },
  revise: (old: Statement) => Statement,
  fields: Pick<z.infer<typeof problemChanges>, 'title' | 'source' | 'hidden'> = {},
): Promise<void> {
  return inTransaction(core.db, async (transaction) => {
    await lock(transaction, { problem: id });
    const statement = storableJson(revise(await loadStatement(transaction, id)));
    await transaction.problem.updateMany({ where: { id }, data: { ...fields, statement } });
    await recordAction(transaction, manager, 'edited a problem', slug);
    await notify(transaction, `problem:${id}`);
  });
}

/** `attachments` join the statement's files, each replacing any of its name. */
export async function updateProblem(
  core: Core,
  viewer: Viewer,
  slug: string,
  changes: z.infer<typeof problemChanges>,
  attachments: NamedFile[] = [],
): Promise<void> {
  const {
    statement: text,
    statementTitle: title,
    format,
    language,
    newLanguage,
    removeFiles = [],
    ...fields
  } = changes;
  const { manager, problem } = await findManagedProblem(core.db, viewer, slug);
  const added: [string, BlobRef][] = [];
  for (const { name, path } of attachments) added.push([basename(name), await core.blobs.put(createReadStream(path))]);
  const revision = { text, title, format, language, newLanguage, added, removeFiles };
  await save(core, manager, problem, (old) => reviseStatement(old, revision), fields);
}

export async function removeTranslation(core: Core, viewer: Viewer, slug: string, language: string): Promise<void> {
  const { manager, problem } = await findManagedProblem(core.db, viewer, slug);
  await save(core, manager, problem, (old) => withoutTranslation(old, language));
}

/** Only a problem that nothing refers to can go. Any other can be hidden. */
export async function deleteProblem(core: Core, viewer: Viewer, slug: string): Promise<void> {
  const { manager, problem } = await findManagedProblem(core.db, viewer, slug);
  const { id, builtInDigest } = problem;
  if (builtInDigest !== null)
    throw new Refusal('conflict', 'A built-in problem would come back at the next start. Hide it instead.');
  await inTransaction(core.db, async (transaction) => {
    await lock(transaction, { problem: id });
    const { count } = await transaction.problem.deleteMany({
      where: { id, submissions: { none: {} }, contests: { none: {} } },
    });
    if (count === 0) throw new Refusal('conflict', 'This problem has submissions or is in a contest. Hide it instead.');
    await recordAction(transaction, manager, 'deleted a problem', slug);
  });
}
