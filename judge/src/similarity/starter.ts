/** The code that a problem hands out. */
import MarkdownIt from 'markdown-it';
import { type NamedFile, withFiles } from '../archive/open.ts';
import { isCode } from '../languages/harness.ts';
import { InputError } from '../model/errors.ts';
import type { Statement } from '../model/statement.ts';
import { decodeSource } from '../text/decode.ts';

export interface Handouts {
  /** Programs, as text. */
  sources: string[];
  /** Texts that may have blocks of code. */
  documents: Pick<Statement, 'format' | 'text'>[];
  /** Programs, archives, and whatever else is attached. */
  files: NamedFile[];
}

const LARGEST_FILE = 1 << 20;
const DATA_OR_PICTURE = /\.(in|out|ans|svg|png|jpe?g|gif|webp|bmp|pdf)$/i;
const markdown = new MarkdownIt({ html: true });

function codeInHtml(html: string): string[] {
  return [...html.matchAll(/<pre\b[^<>]*>(.*?)(?:<\/pre>|$)/gis)].map(([, content]) =>
    content
      .replace(/<br\b[^<>]*>/gi, '\n')
      .replace(/<[^<>]*>/g, '')
      .replace(/&#?\w+;/g, markdown.utils.unescapeAll),
  );
}

/** A lone attachment may be a program under any name. An archive is mostly tests, so there its name must say so. */
function codeInFile(file: NamedFile): Promise<string[]> {
  return withFiles([file], undefined, async (tree) => {
    const mayBeCode = (path: string): boolean => isCode(path) || tree.files.size === 1;
    const texts: string[] = [];
    for (const path of tree.paths().filter(mayBeCode)) {
      if (tree.file(path).size <= LARGEST_FILE) texts.push(decodeSource(await tree.bytes(path)));
      else if (isCode(path)) throw new InputError(`${path} is larger than 1 MiB.`);
    }
    return texts.filter((text) => !text.includes('\0'));
  });
}

/** Every piece of code among the handouts, and what is to be said of those that cannot be read. */
export async function readHandouts(handouts: Handouts): Promise<{ texts: string[]; faults: string[] }> {
  const texts = [...handouts.sources];
  const faults: string[] = [];
  for (const { format, text } of handouts.documents) {
    texts.push(...codeInHtml(format === 'markdown' ? markdown.render(text) : text));
  }
  for (const file of handouts.files.filter(({ name }) => !DATA_OR_PICTURE.test(name))) {
    try {
      texts.push(...(await codeInFile(file)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(`Starter code in ${file.name} is not ignored: ${error.message}`);
    }
  }
  return { texts, faults };
}
