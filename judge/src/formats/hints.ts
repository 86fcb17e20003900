/** A package's tags and its editorial. Neither bears on judging, so a fault in them never refuses the package. */
import { MAX_EDITORIAL_LENGTH, MAX_TAG_LENGTH, MAX_TAGS, tidyTags } from '../model/tags.ts';
import type { PackageSource } from './source.ts';
import { linkTest } from './statements.ts';

/** TPS has the first folder, and ICPC and Hydro the second. */
const EDITORIAL_FOLDERS = ['editorial', 'solution'];
export const EXPORTED_EDITORIAL = 'solution/solution.en.md';

/** `given` is the value of `key` in `file`: a list of texts, or one text. Undefined if it has no tag. */
export function readTags({ unused }: PackageSource, file: string, key: string, given: unknown): string[] | undefined {
  const items = [given ?? []].flat();
  const texts = items.filter((item) => typeof item === 'string');
  if (texts.length < items.length) unused.key(file, `part of ${key}`, 'a tag is a text');
  const tags = tidyTags(texts);
  const kept = tags.filter((tag) => tag.length <= MAX_TAG_LENGTH).slice(0, MAX_TAGS);
  for (const tag of tags.filter((one) => !kept.includes(one))) {
    const reason = `a problem has at most ${MAX_TAGS} tags, of at most ${MAX_TAG_LENGTH} characters`;
    unused.key(file, `the tag "${tag.slice(0, 2 * MAX_TAG_LENGTH)}"`, reason);
  }
  return kept.length > 0 ? kept : undefined;
}

/** The text, if it is fit to be the editorial. The setter is told, since it gives the solution away. */
function offer({ unused, warnings }: PackageSource, path: string, text: string): string | undefined {
  if (text.trim() === '') return undefined;
  if (text.length > MAX_EDITORIAL_LENGTH) {
    unused.file(path, `an editorial has at most ${MAX_EDITORIAL_LENGTH} characters`);
    return undefined;
  }
  warnings.push(`${path} is the editorial, which all who see the problem can read unless a contest hides it.`);
  return text;
}

/** The English one, or else the first. */
export async function readMarkdownEditorial(source: PackageSource): Promise<string | undefined> {
  const { tree, warnings } = source;
  const candidates = EDITORIAL_FOLDERS.flatMap((name) => tree.children(name)).filter((path) => tree.has(path));
  const written = candidates.filter((path) => path.endsWith('.md') && !/\/readme\.md$/i.test(path));
  const path = written.find((one) => one.endsWith('.en.md')) ?? written.at(0);
  if (!path) return undefined;
  const [folder] = path.split('/');
  const text = await tree.text(path);
  const isLinked = linkTest(text);
  for (const file of tree.filesIn(folder).filter((one) => isLinked(one.slice(folder.length + 1)))) {
    warnings.push(`The editorial refers to ${file}, but an editorial has no files of its own.`);
  }
  return offer(source, path, text);
}

/** As HTML, which Markdown takes as it is. It is left out unless all of it can be shown. */
export async function readLatexEditorial(
  source: PackageSource,
  path: string,
  latex: string,
): Promise<string | undefined> {
  const { convertLatex } = await import('./latex/convert.ts');
  const { html, warnings } = convertLatex({ text: latex, folder: '', paths: [], texts: {} });
  if (warnings.length === 0) return offer(source, path, html.replace(/\n(?=[ \t]*\n)/g, '&#10;'));
  source.unused.file(path, 'an editorial cannot have pictures, other files or LaTeX that Podium does not know');
  return undefined;
}
