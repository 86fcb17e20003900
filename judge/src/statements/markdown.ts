import MarkdownIt, { type RendererRule } from 'markdown-it';
import cjkFriendly from 'markdown-it-cjk-friendly';
import footnotes from 'markdown-it-footnote';
import type { Formula } from './delimiters.ts';
import type { Faults } from './faults.ts';
import { decodeEntities, slotMaths } from './html.ts';
import { looseBold } from './markdown-bold.ts';
import { maths } from './markdown-maths.ts';
import { barsInCells } from './markdown-tables.ts';
import { addSlot, type Slot } from './slots.ts';

/** Settings for Pandoc or a site's generator, as YAML between two lines. */
const FRONT_MATTER = /^---\r?\n([\w-]+:.*\r?\n(?:(?:[\w-]+:|[ \t]|- ).*\r?\n)*)(?:---|\.\.\.)(?:\r?\n|$)/;

/** The IOI's translation system stores `std::vector&lt;int&gt;`. Other entities in code may be meant as they stand. */
function restoreTemplates(code: string): string {
  return /std::\w+&lt;/.test(code) && !code.includes('<') ? decodeEntities(code) : code;
}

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
  const [frontMatter = '', settings = ''] = FRONT_MATTER.exec(text) ?? [];
  for (const [key] of settings.matchAll(/^[\w-]+(?=:)/gm)) faults.add('settings', key);
  const env = { slots, faults };
  const tokens = markdown.parse(text.slice(frontMatter.length), env);
  for (const token of tokens) if (token.type === 'fence') token.content = restoreTemplates(token.content);
  return markdown.renderer.render(tokens, markdown.options, env);
}
