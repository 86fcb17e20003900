import { type BlobRef, ownName, type Statement, statementFiles, type Translation, versionsOf } from '@podium/judge';
import { z } from 'zod';
import { findProblem } from '../contests/visibility.ts';
import { remember } from '../copies.ts';
import type { Core } from '../core.ts';
import { loadStatement } from '../problems/statements.ts';
import { found } from '../refusal.ts';
import type { Viewer } from '../viewer.ts';

export const statementSummary = z.object({
  language: z.string().describe('A BCP 47 tag, such as sv or pt-BR; und where it is not known.'),
  name: z.string().describe("The language's own name for itself."),
  title: z.string().describe("The problem's title in this language."),
});
export type StatementSummary = z.infer<typeof statementSummary>;

export const statementText = z.object({
  format: z.enum(['markdown', 'html', 'pdf']),
  text: z.string(),
  files: z.array(z.string()),
});

export const statementView = statementSummary.extend({
  ...statementText.shape,
  ownFiles: z.array(z.string()).describe('Those of `files` that it does not share from the default statement.'),
});
export type StatementView = z.infer<typeof statementView>;

export function recallStatement(core: Core, problemId: number): Promise<Statement> {
  return remember(core, 'catalogue', `statement ${problemId}`, () => loadStatement(core.db, problemId));
}

export function summariseStatement({ language, title }: Translation, problemTitle: string): StatementSummary {
  return { language, name: ownName(language), title: title ?? problemTitle };
}

function versionIn(statement: Statement, language: string | undefined): Translation {
  const versions = versionsOf(statement);
  return found(
    versions.find((version) => version.language === (language ?? version.language)),
    'statement in that language',
  );
}

/** The statement in one language, or else the default one. */
export async function getStatement(
  core: Core,
  viewer: Viewer,
  slug: string,
  language?: string,
): Promise<StatementView> {
  const { id, title } = await findProblem(core, viewer, slug);
  const statement = await recallStatement(core, id);
  const version = versionIn(statement, language);
  const own = statement.translations?.find((translation) => translation.language === language) ?? statement;
  const { format, text, files } = version;
  return {
    ...summariseStatement(version, title),
    format,
    text,
    files: Object.keys(files),
    ownFiles: Object.keys(own.files),
  };
}

/** An image, an attachment or the PDF of a statement. */
export async function getStatementFile(
  core: Core,
  viewer: Viewer,
  slug: string,
  name: string,
  language?: string,
): Promise<BlobRef> {
  const { files } = versionIn(await recallStatement(core, (await findProblem(core, viewer, slug)).id), language);
  return found(Object.hasOwn(files, name) ? files[name] : null, 'file');
}

/** Every language's text and files, by their paths in an exported package. */
export async function getStatementFiles(
  core: Core,
  viewer: Viewer,
  slug: string,
): Promise<Map<string, string | BlobRef>> {
  return statementFiles(await recallStatement(core, (await findProblem(core, viewer, slug)).id));
}
