import { LANGUAGES, languageOfFile } from '@podium/judge/languages';

export function usualExtension(id: string): string {
  return LANGUAGES.find((language) => language.id === id)?.extensions[0] ?? '.txt';
}

/**
 * A form always has some language selected, so a file's ending overrules it, unless the two agree: PyPy and `.py`.
 * The server applies the same rule for a browser without scripts.
 */
export function languageForFile(fileName: string, selected: string | undefined): string | undefined {
  const suggested = languageOfFile(fileName);
  if (suggested === null) return selected;
  return selected && usualExtension(selected) === usualExtension(suggested) ? selected : suggested;
}
