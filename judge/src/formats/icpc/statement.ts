import { posix } from 'node:path';
import type { Statement } from '../../model/statement.ts';
import type { PackageSource } from '../source.ts';
import { addAttachments, codeBlock, latexTitle, readStatement } from '../statements.ts';

const FOLDERS = ['statement', 'problem_statement', ''];
const ENDINGS = ['md', 'tex', 'html', 'pdf', 'txt'];
const STATEMENT_NAME = /^problem(?:\.([\w-]+))?\.(md|tex|html|pdf|txt)$/;

/** English first, then the format that reads best on a page. */
function findStatement({ tree }: PackageSource): string | undefined {
  const candidates = FOLDERS.flatMap((folder) => tree.children(folder)).flatMap((path) => {
    const match = STATEMENT_NAME.exec(posix.basename(path));
    if (!match || !tree.has(path)) return [];
    const isEnglish = /^en(-|$)/.test(match[1] ?? 'en');
    return [{ path, rank: ENDINGS.indexOf(match[2]) + (isEnglish ? 0 : ENDINGS.length) }];
  });
  return candidates.sort((a, b) => a.rank - b.rank)[0]?.path;
}

/** An interactive problem's samples are dialogues, which are shown as part of the statement. */
async function addInteractions({ tree }: PackageSource, statement: Statement): Promise<void> {
  if (statement.format === 'pdf') return;
  const paths = tree.filesIn('data/sample').filter((path) => path.endsWith('.interaction'));
  for (const [index, path] of paths.entries()) {
    const title = `Sample interaction ${index + 1}`;
    const dialogue = (await tree.text(path)).replace(/^< ?/gm, 'judge: ').replace(/^> ?/gm, 'you:   ');
    statement.text += statement.format === 'html' ? `\n<h2>${title}</h2>\n` : `\n## ${title}\n\n`;
    statement.text += codeBlock(statement.format, dialogue);
  }
}

/** The statement, and the title that a legacy package may give nowhere else. */
export async function readIcpcStatement(source: PackageSource): Promise<{ statement: Statement; title?: string }> {
  const { tree } = source;
  const path = findStatement(source);
  const folder = FOLDERS.find((name) => path?.startsWith(`${name}/`)) ?? FOLDERS.find((name) => tree.hasFolder(name));
  const statement = await readStatement(source, path, folder ?? '');
  // Samples always follow the statement.
  statement.text = statement.text.replace(/\{\{(nextsample|remainingsamples)\}\}/g, '');
  await addInteractions(source, statement);
  await addAttachments(source, statement, 'attachments');
  return { statement, title: path?.endsWith('.tex') ? await latexTitle(await tree.text(path)) : undefined };
}
