import { type BlobRef, englishName, PDF_NAME, type Statement, type Translation, UNKNOWN_LANGUAGE } from '@podium/judge';
import { Refusal } from '../refusal.ts';

export interface StatementChanges {
  /** Which statement changes: by default, the default one. */
  language?: string;
  newLanguage?: string;
  text?: string;
  format?: 'markdown' | 'html';
  title?: string;
  added: [name: string, blob: BlobRef][];
  removeFiles: string[];
}

function revised(old: Translation, changes: StatementChanges): Translation {
  const { text, format, title = old.title, newLanguage = old.language, added, removeFiles } = changes;
  const kept = Object.entries(old.files).filter(([name]) => !removeFiles.includes(name));
  const written =
    text === undefined ? old : { text, format: format ?? (old.format === 'pdf' ? 'markdown' : old.format) };
  const files = Object.fromEntries([...kept, ...added]);
  if (written.format === 'pdf' && !Object.hasOwn(files, PDF_NAME)) {
    throw new Refusal('invalid', `${PDF_NAME} is the statement. Write one as text before you remove it.`);
  }
  return { ...written, files, language: newLanguage, title: title || undefined };
}

function blank(language: string, { text, added }: StatementChanges): Translation {
  if (text === undefined && !added.some(([name]) => name === PDF_NAME)) {
    throw new Refusal(
      'invalid',
      `There is no statement in ${englishName(language)} yet. Write its text, or add ${PDF_NAME}.`,
    );
  }
  return { language, format: 'pdf', text: '', files: {} };
}

/** Changes or adds the statement of one language, and leaves the others as they are. */
export function reviseStatement({ translations = [], ...main }: Statement, changes: StatementChanges): Statement {
  const versions = [{ ...main, language: main.language ?? UNKNOWN_LANGUAGE }, ...translations];
  const { language = versions[0].language } = changes;
  const at = versions.findIndex((version) => version.language === language);
  const version = revised(versions[at] ?? blank(language, changes), changes);
  if (versions.some((other, index) => index !== at && other.language === version.language)) {
    throw new Refusal('conflict', `There is already a statement in ${englishName(version.language)}.`);
  }
  if (at !== 0 && version.language === UNKNOWN_LANGUAGE)
    throw new Refusal('invalid', 'A translation needs a language.');
  versions[at < 0 ? versions.length : at] = version;
  const [first, ...others] = versions;
  return {
    ...first,
    language: first.language === UNKNOWN_LANGUAGE ? undefined : first.language,
    translations: others.length > 0 ? others : undefined,
  };
}

export function withoutTranslation(statement: Statement, language: string): Statement {
  const { translations = [] } = statement;
  const others = translations.filter((translation) => translation.language !== language);
  if (others.length < translations.length) {
    return others.length > 0
      ? { ...statement, translations: others }
      : { ...statement, translations: undefined, title: undefined };
  }
  throw language === (statement.language ?? UNKNOWN_LANGUAGE)
    ? new Refusal('conflict', 'The default statement cannot be removed.')
    : new Refusal('not-found', `There is no statement in ${englishName(language)}.`);
}
