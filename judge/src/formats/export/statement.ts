import type { BlobRef } from '../../files/blob-store.ts';
import { PDF_NAME, type Statement, type Translation, UNKNOWN_LANGUAGE, versionsOf } from '../../model/statement.ts';
import { ownFolderOf } from '../icpc/statement.ts';
import { linkTest } from '../statements.ts';

const ENDINGS = { markdown: 'md', html: 'html', pdf: 'pdf' };

/** HTML is DOMjudge's addition, which it keeps at the top. The format wants a language in every other name. */
function pathOf({ format, language }: Translation, statement: Statement): string {
  const isDefault = language === (statement.language ?? UNKNOWN_LANGUAGE);
  if (isDefault && format === 'html') return 'problem.html';
  const label = language !== UNKNOWN_LANGUAGE ? `.${language}` : statement.translations ? '' : '.en';
  return `statement/problem${label}.${ENDINGS[format]}`;
}

/** The statement in every language, with its pictures and attachments, by their paths in an ICPC package. */
export function statementFiles(statement: Statement): Map<string, string | BlobRef> {
  const files = new Map<string, string | BlobRef>();
  const versions = versionsOf(statement);
  for (const version of [versions[0], ...(statement.translations ?? [])]) {
    const path = pathOf(version, statement);
    const isLinked = linkTest(version.text);
    const folderOf = (name: string, { sha256 }: BlobRef): string => {
      if (version === versions[0]) return isLinked(name) ? 'statement' : 'attachments';
      const differs = versions.some((other) => Object.hasOwn(other.files, name) && other.files[name].sha256 !== sha256);
      return isLinked(name) && !differs ? 'statement' : ownFolderOf(version.language);
    };
    if (version.format !== 'pdf') files.set(path, version.text);
    for (const [name, blob] of Object.entries(version.files)) {
      files.set(version.format === 'pdf' && name === PDF_NAME ? path : `${folderOf(name, blob)}/${name}`, blob);
    }
  }
  return files;
}

/** The `name` of problem.yaml, and the keys of podium.yaml for what that cannot say. */
export function describeTitles(title: string, statement: Statement): { name: string | object; own: object } {
  if (!statement.translations) return { name: title, own: { default_language: statement.language } };
  const known = versionsOf(statement).filter(({ language }) => language !== UNKNOWN_LANGUAGE);
  return {
    name: Object.fromEntries(known.map((version) => [version.language, version.title ?? title])),
    own: { title, default_language: statement.language ?? UNKNOWN_LANGUAGE },
  };
}
