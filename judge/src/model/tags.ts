/** The words by which problems are found, such as `trees`. */
export const MAX_TAGS = 20;
export const MAX_TAG_LENGTH = 40;
/** In characters of Markdown. */
export const MAX_EDITORIAL_LENGTH = 500_000;

/** In lower case, with single spaces, and each once. Commas separate tags, so none holds one. */
export function tidyTags(texts: string[]): string[] {
  const tags = texts
    .flatMap((text) => text.split(/[,，]/))
    .map((tag) => tag.toWellFormed().normalize('NFC').toLowerCase())
    .map((tag) => tag.replace(/[\s\p{Cc}]+/gu, ' ').trim());
  return [...new Set(tags)].filter(Boolean);
}
