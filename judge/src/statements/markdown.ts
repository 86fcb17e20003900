import mathsModule from '@vscode/markdown-it-katex';
import MarkdownIt, { type RendererRule, type StateInline } from 'markdown-it';
import footnotes from 'markdown-it-footnote';
import { slotMaths } from './maths.ts';
import { addSlot, type Slot } from './slots.ts';

const INLINE_MATHS = /\$((?:\\[\s\S]|[^\\$`])+)\$(?!\d)/y;

/** In place of the plugin's rule, which takes neither `$i$th` nor maths that follows a tag. */
function inlineMaths(state: StateInline, silent: boolean): boolean {
  INLINE_MATHS.lastIndex = state.pos;
  const match = INLINE_MATHS.exec(state.src);
  if (!match || INLINE_MATHS.lastIndex > state.posMax) return false;
  if (!silent) state.push('math_inline', 'math', 0).content = match[1];
  state.pos = INLINE_MATHS.lastIndex;
  return true;
}

function slotsOf(env: unknown): Slot[] {
  return (env as { slots: Slot[] }).slots;
}

function maths(display: boolean): RendererRule {
  return (tokens, index, _options, env) => addSlot(slotsOf(env), { tex: tokens[index].content, display });
}

// The plugin is CommonJS, whose default export Node leaves wrapped and some bundlers unwrap.
const mathsPlugin = mathsModule.default ?? mathsModule;
const markdown = new MarkdownIt({ html: true, linkify: true }).use(footnotes).use(mathsPlugin);
markdown.linkify.set({ fuzzyLink: false });
markdown.inline.ruler.at('math_inline', inlineMaths);
Object.assign(markdown.renderer.rules, {
  math_inline: maths(false),
  math_inline_block: maths(true),
  math_block: maths(true),
  html_block: (tokens, index, _options, env) => slotMaths(tokens[index].content, slotsOf(env)),
} satisfies Record<string, RendererRule>);

/** Not yet sanitised. */
export function markdownToHtml(text: string, slots: Slot[]): string {
  return markdown.render(text, { slots });
}
