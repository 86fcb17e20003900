import { compactHtml } from '../html.ts';
import { macro } from '../macros.ts';
import type { Commands, Reader } from '../reader.ts';
import { step } from './counters.ts';

function addMark(reader: Reader, number: number): void {
  // In brackets, the mark cannot be taken for an exponent.
  const html = `<sup class="footnote-ref"><a href="#fn${number}">[${number}]</a></sup>`;
  reader.add({ kind: 'inline', html }, { ...reader.scope.style, tags: [] });
}

export const FOOTNOTES: Commands = {
  footnote: macro('o m', '\\footnotemark\\footnotetext{#2}'),
  footnotemark: (reader) => {
    const typed = reader.stream.takeMatch(/^\[\d+\]/);
    addMark(reader, typed ? Number(typed.slice(1, -1)) : step(reader, 'footnote mark'));
  },
  footnotetext: (reader) => {
    reader.stream.optional();
    const index = reader.footnotes.push('') - 1;
    const settings = { style: { tags: [] }, keepsSpaces: false, label: String(index + 1) };
    reader.footnotes[index] = compactHtml(reader.convert(reader.stream.argument(), settings));
  },
};

/** In the same markup as a Markdown statement's. */
export function footnotesHtml(footnotes: string[]): string {
  if (footnotes.length === 0) return '';
  const items = footnotes.map((html, index) => `<li id="fn${index + 1}">${html}</li>\n`).join('');
  return `\n<hr class="footnotes-sep">\n<section class="footnotes"><ol>\n${items}</ol></section>`;
}
