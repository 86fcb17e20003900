import type { BlobRef } from '../files/blob-store.ts';

/** As its author wrote it: nothing here is sanitised yet. A LaTeX statement is read into HTML. */
export interface Statement {
  format: 'markdown' | 'html' | 'pdf';
  /** Empty for a PDF. Maths is between dollar signs in both Markdown and HTML. */
  text: string;
  /** Images and attachments, by the path that the text uses. A PDF statement is `statement.pdf`. */
  files: Record<string, BlobRef>;
  /** A BCP 47 tag such as `sv` or `pt-BR`, if it is known. */
  language?: string;
  /** The problem's title in this language, where that differs from its own. */
  title?: string;
  /** The same statement in other languages, which may use this one's files as well as their own. */
  translations?: Translation[];
}

export interface Translation extends Omit<Statement, 'translations'> {
  language: string;
}

export const PDF_NAME = 'statement.pdf';

/** BCP 47's tag for a language that is not known. */
export const UNKNOWN_LANGUAGE = 'und';

/** The statement in each of its languages, the default first, each with every file that it may use. */
export function versionsOf({ translations = [], ...main }: Statement): Translation[] {
  const shared = Object.entries(main.files).filter(([name]) => main.format !== 'pdf' || name !== PDF_NAME);
  return [
    { ...main, language: main.language ?? UNKNOWN_LANGUAGE },
    ...translations.map((one) => ({ ...one, files: { ...Object.fromEntries(shared), ...one.files } })),
  ];
}
