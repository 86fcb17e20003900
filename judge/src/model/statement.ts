import type { BlobRef } from '../files/blob-store.ts';

/** As its author wrote it: nothing here is sanitised yet. A LaTeX statement is read into HTML. */
export interface Statement {
  format: 'markdown' | 'html' | 'pdf';
  /** Empty for a PDF. Maths is between dollar signs in both Markdown and HTML. */
  text: string;
  /** Images and attachments, by the path that the text uses. A PDF statement is `statement.pdf`. */
  files: Record<string, BlobRef>;
}
