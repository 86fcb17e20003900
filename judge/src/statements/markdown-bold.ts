import type { MarkdownIt, StateCore, Token } from 'markdown-it';

/** Stands in a paragraph's text for a formula, code or an element. */
const OTHER = '\0';
/** Neither pair touches a word on its outer side, and one touches the text within, so `a ** b ** c` is left alone. */
const LOOSE_BOLD = /(?<![\w*"'])\*\*(?:([^\s*][^*]*)|([^*]*[^\s*]))\*\*(?![\w*])/g;

function embolden(state: StateCore, children: Token[]): Token[] {
  // An escaped star is not yet a `text` token, so it stays a star.
  const others = children.filter(({ type }) => type !== 'text').values();
  const text = children.map(({ type, content }) => (type === 'text' ? content : OTHER)).join('');
  const make = (type: string, content: string): Token => Object.assign(new state.Token(type, '', 0), { content });
  const tokensOf = (part: string): Token[] =>
    part.split(/(\0)/).map((piece) => (piece === OTHER ? (others.next().value as Token) : make('text', piece)));
  const tokens: Token[][] = [];
  let done = 0;
  for (const { 0: whole, index } of text.matchAll(LOOSE_BOLD)) {
    tokens.push(tokensOf(text.slice(done, index)), [make('html_inline', '<strong>')]);
    tokens.push(tokensOf(whole.slice(2, -2)), [make('html_inline', '</strong>')]);
    done = index + whole.length;
  }
  return done === 0 ? children : [...tokens.flat(), ...tokensOf(text.slice(done))];
}

/** Editors and translators leave spaces inside the stars, as in `**at most **`, which strict Markdown shows as typed. */
export function looseBold(markdown: MarkdownIt): void {
  markdown.core.ruler.before('text_join', 'loose_bold', (state) => {
    for (const token of state.tokens) token.children &&= embolden(state, token.children);
  });
}
