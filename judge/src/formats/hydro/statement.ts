import { z } from 'zod';
import type { Statement } from '../../model/statement.ts';
import type { PackageSource } from '../source.ts';
import { addAttachments, readStatement, textStatement } from '../statements.ts';
import { type Candidate, readStatements } from '../translations.ts';

const STATEMENT_NAME = /^problem(?:[_.]([\w-]+))?\.(md|pdf)$/;

/** Hydro's own ways to refer to the problem's files become plain links. */
function withPlainLinks(statement: Statement): Statement {
  const text = statement.text.replace(/@\[pdf\]\(/gi, '[Statement](');
  return { ...statement, text: text.replace(/file:\/\/([^\s)"'?]+)(\?[^\s)"']*)?/g, '$1') };
}

/** A text may be a JSON object with a text for each language. */
function textsByLanguage(text: string): [string, string][] {
  try {
    const texts = Object.entries(z.record(z.string(), z.unknown()).parse(JSON.parse(text)));
    return texts.filter((entry): entry is [string, string] => typeof entry[1] === 'string');
  } catch {
    return [];
  }
}

function candidatesOfText(path: string, label: string | undefined, whole: string): Candidate[] {
  const candidate = (place: string, language: string | undefined, text: string): Candidate => ({
    path: place,
    label: language,
    read: async (source: PackageSource) => withPlainLinks(await textStatement(source, 'markdown', text, '')),
  });
  const texts = textsByLanguage(whole);
  if (texts.length === 0) return [candidate(path, label, whole)];
  return texts.filter(([, text]) => text.trim() !== '').map(([key, text]) => candidate(`${key} in ${path}`, key, text));
}

/** `content` is the text in problem.yaml, which counts where there is no file. */
export async function readHydroStatement(source: PackageSource, content: string | undefined): Promise<Statement> {
  const { tree, unused } = source;
  const candidates: Candidate[] = [];
  for (const path of tree.children('').filter((child) => tree.has(child))) {
    const [, label, ending] = STATEMENT_NAME.exec(path) ?? [];
    if (ending === 'md') candidates.push(...candidatesOfText(path, label, await tree.text(path)));
    if (ending === 'pdf')
      candidates.push({ path, label, read: (from: PackageSource) => readStatement(from, path, '') });
  }
  if (content && candidates.length > 0) unused.harmless('problem.yaml', 'content');
  else if (content) candidates.push(...candidatesOfText('problem.yaml', undefined, content));
  const isEnglish = ({ label }: Candidate): number => Number(label === 'en');
  const statement = await readStatements(
    source,
    candidates.sort((a, b) => isEnglish(b) - isEnglish(a)),
  );
  await addAttachments(source, statement, 'additional_file');
  return statement;
}
