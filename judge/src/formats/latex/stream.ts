import { isBlankLine, isSpace, sourceOf, type Token, textOf } from './tokens.ts';

/** The text cannot be converted within the bounds on size and nesting. */
export class TooComplex extends Error {}

/** Macros and included files may add this many characters, and five for each of the text's own. */
const MAX_ADDED_CHARACTERS = 1_000_000;

function sizeOf(tokens: Token[]): number {
  return tokens.reduce((size, token) => size + textOf(token).length, 1);
}

/** The tokens that are still to be read. Nothing here expands a macro. */
export class Stream {
  /** The next token is the last. */
  private pending: Token[];
  private allowance: number;
  private readonly warn: (fault: string) => void;

  constructor(tokens: Token[], warn: (fault: string) => void) {
    this.pending = tokens.toReversed();
    this.allowance = MAX_ADDED_CHARACTERS + 5 * sizeOf(tokens);
    this.warn = warn;
  }

  peek(ahead = 0): Token | undefined {
    return this.pending.at(-1 - ahead);
  }

  comesNext(tokens: Token[]): boolean {
    return tokens.every((token, ahead) => token === this.peek(ahead) || (isSpace(token) && isSpace(this.peek(ahead))));
  }

  next(): Token | undefined {
    return this.pending.pop();
  }

  /** Puts tokens before the rest. Every expansion comes through here, so the allowance bounds them all. */
  insert(tokens: Token[]): void {
    this.allowance -= sizeOf(tokens);
    if (this.allowance < 0) throw new TooComplex('expands without end, or to too much text');
    for (const token of tokens.toReversed()) this.pending.push(token);
  }

  /** Lets `read` see these tokens and no others. */
  within<Result>(tokens: Token[], read: () => Result): Result {
    const outer = this.pending;
    this.pending = [];
    this.insert(tokens);
    const result = read();
    this.pending = outer;
    return result;
  }

  skipSpaces(): void {
    while (isSpace(this.peek()) && !isBlankLine(this.peek())) this.next();
  }

  /** Takes the token if it comes next, after spaces at most. */
  take(token: string): boolean {
    const isAfterSpace = isSpace(this.peek()) && !isBlankLine(this.peek());
    if (this.peek(isAfterSpace ? 1 : 0) !== token) return false;
    if (isAfterSpace) this.next();
    this.next();
    return true;
  }

  /** Takes the short stretch of source that comes next, if it matches a pattern that starts with `^`. */
  takeMatch(pattern: RegExp): string | undefined {
    const match = pattern.exec(this.pending.slice(-60).reverse().map(textOf).join(''))?.[0];
    for (let left = match?.length ?? 0; left > 0; ) left -= textOf(this.next() as Token).length;
    return match;
  }

  /** The tokens before `end`, which is taken too. An `end` inside braces does not count. */
  until(delimiter: string | Token[]): Token[] {
    const end = [delimiter].flat();
    const tokens: Token[] = [];
    for (let depth = 0; depth > 0 || !this.comesNext(end); ) {
      const token = this.next();
      if (token === undefined) {
        this.warn(`a missing ${sourceOf(end)} after "${sourceOf(tokens.slice(0, 30)).trim()}"`);
        return tokens;
      }
      if (token === '{') depth++;
      if (token === '}') depth--;
      tokens.push(token);
    }
    this.pending.length -= end.length;
    return tokens;
  }

  /** One token, or what a pair of braces holds. */
  argument(): Token[] {
    this.skipSpaces();
    const token = this.peek();
    if (token === undefined || token === '}') return [];
    this.next();
    return token === '{' ? this.until('}') : [token];
  }

  optional(): Token[] | undefined {
    return this.take('[') ? this.until(']') : undefined;
  }
}
