import katex from 'katex';
import MarkdownIt from 'markdown-it';
import { addSlot, type Slot } from './slots.ts';

const { unescapeAll } = new MarkdownIt().utils;

const TAG = String.raw`<\/?[a-z][a-z\d]*(?:\s+[a-z-]+=[^<>]*)?\s*\/?>`;
/** Maths may hold `a<b`, but no whole tag. */
const TEX = String.raw`(?:(?!${TAG})(?:\\[\s\S]|[^\\$]))+?`;
const IN_HTML = new RegExp(
  [
    String.raw`<(?<raw>pre|code|script|style)\b[\s\S]*?<\/\k<raw>>|<[a-z/!][^<>]*>`,
    String.raw`(?<dollar>\\\$)`,
    // Polygon writes three dollar signs for one, and six for two.
    String.raw`(?<fence>[$]{6}|[$]{1,3})(?<tex>${TEX})\k<fence>(?!\d)`,
    String.raw`\\\((?<inline>${TEX})\\\)|\\\[(?<block>${TEX})\\\]`,
  ].join('|'),
  'gi',
);

/** Finds the maths in HTML. A dollar sign before a digit closes none, so "$5 or $6" stays text. */
export function slotMaths(html: string, slots: Slot[]): string {
  return html.replace(IN_HTML, (whole: string, ...rest: unknown[]) => {
    const { dollar, fence = '$', tex, inline, block } = rest.at(-1) as Record<string, string | undefined>;
    const source = tex ?? inline ?? block;
    if (source === undefined) return dollar ? '$' : whole;
    const display = block !== undefined || fence.length % 2 === 0;
    return addSlot(slots, { tex: source.replace(/&#?\w+;/g, (entity) => unescapeAll(entity)), display });
  });
}

/** Faulty TeX is shown as it was written. KaTeX trusts none of it, so it can make no links, images or styles. */
export function renderMaths(tex: string, displayMode: boolean, macros: Record<string, string>): string {
  const options = { displayMode, macros, throwOnError: false, strict: false, maxSize: 30, errorColor: 'var(--bad)' };
  return katex.renderToString(tex, options);
}
