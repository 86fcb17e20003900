/** Text in which no character has a meaning, such as the inside of `\verb`. */
export interface Literal {
  literal: string;
}

/** A command with its backslash, a run of white space, one other character, or literal text. */
export type Token = string | Literal;

export function isCommand(token: Token | undefined): token is `\\${string}` {
  return typeof token === 'string' && token.startsWith('\\');
}

export function isSpace(token: Token | undefined): boolean {
  return typeof token === 'string' && /^[ \t\n]/.test(token);
}

export function isBlankLine(token: Token | undefined): boolean {
  return typeof token === 'string' && token.indexOf('\n') !== token.lastIndexOf('\n');
}

export function textOf(token: Token): string {
  return typeof token === 'string' ? token : token.literal;
}

export function braced(tokens: Token[]): Token[] {
  return ['{', ...tokens, '}'];
}

/** Source text that means the same as the tokens. */
export function sourceOf(tokens: Token[]): string {
  const texts = tokens.map(textOf);
  const wouldMerge = (index: number): boolean => /^\p{L}/u.test(texts[index]) && /\\[a-z]+$/i.test(texts[index - 1]);
  return texts.map((text, index) => (index > 0 && wouldMerge(index) ? ` ${text}` : text)).join('');
}

/** The settings of a list such as `width=3cm, angle=90`. A key with no value has an empty one. */
export function keyValues(tokens: Token[]): Map<string, string> {
  const settings = sourceOf(tokens).match(/(?:\{[^{}]*\}|[^,])+/g) ?? [];
  return new Map(
    settings.map((setting) => {
      const [key, ...value] = setting.split('=');
      return [key.trim(), value.join('=').trim()];
    }),
  );
}
