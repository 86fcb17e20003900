import MarkdownIt, { type RendererRule } from 'markdown-it';
import cjkFriendly from 'markdown-it-cjk-friendly';
import footnotes from 'markdown-it-footnote';
import type { Formula } from './delimiters.ts';
import type { Faults } from './faults.ts';
import { slotMaths } from './html.ts';
import { looseBold } from './markdown-bold.ts';
import { maths } from './markdown-maths.ts';
import { barsInCells } from './markdown-tables.ts';
import { addSlot, type Slot } from './slots.ts';

function slotsOf(env: unknown): Slot[] {
  return (env as { slots: Slot[] }).slots;
}

const markdown = new MarkdownIt({ html: true, linkify: true })
  .use(footnotes)
  .use(cjkFriendly)
  .use(looseBold)
  .use(maths)
  .use(barsInCells);
markdown.linkify.set({ fuzzyLink: false });
const { fence } = markdown.renderer.rules;
Object.assign(markdown.renderer.rules, {
  formula: (tokens, index, _options, env) => addSlot(slotsOf(env), tokens[index].meta as unknown as Formula),
  html_block: (tokens, index, _options, env) => slotMaths(tokens[index].content, slotsOf(env)),
  fence: (tokens, index, options, env, renderer) =>
    tokens[index].info.trim() === 'math'
      ? addSlot(slotsOf(env), { tex: tokens[index].content, display: true })
      : fence(tokens, index, options, env, renderer),
} satisfies Record<string, RendererRule>);

/** Not yet sanitised. */
export function markdownToHtml(text: string, slots: Slot[], faults: Faults): string {
  return markdown.render(text, { slots, faults });
}
