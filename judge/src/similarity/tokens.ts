/** What is left of a source without its names, comments and layout. */
import { type Dialect, ROLE, rolesOf } from './roles.ts';

/** From `start` up to `end`, in UTF-16 units of a source's text. */
export interface Span {
  start: number;
  end: number;
}

export interface Token extends Span {
  text: string;
}

interface Word extends Token {
  kind: 'name' | 'type' | 'string' | 'fixed';
}

/** A name is known by how many names ago it was last used, if that is at most this many. */
const NAME_MEMORY = 2;
const WORD = /(?<name>[\p{L}_$][\p{L}\p{M}\p{N}_$]*)|(?<number>\d+(?:\.\d+)?\w*)|\S/uy;
const IMPORT = /(?<=^|;)[ \t]*(?<statement>(?:#[ \t]*(?:include|pragma)|import|from|package|using|uses?)\b[^;\n]*)/gm;
/** `$name`, `${...}` and `{...}` inside a string. */
const INTERPOLATION = /[$#]?\{[^{}]*\}|\$\w+/g;
const CASE_BLIND = new Set(['cobol', 'fortran', 'lisp', 'pascal', 'visualbasic']);

/** Imports can be added and reordered at will. */
function hideImports(text: string, roles: Uint8Array): void {
  for (const { 0: whole, groups, index } of text.matchAll(IMPORT)) {
    const end = index + whole.length;
    const start = end - (groups?.statement.length ?? 0);
    const isDirective = text[start] === '#' && roles[start] === ROLE.code;
    if (isDirective || roles[start] === ROLE.keyword) roles.fill(ROLE.comment, start, end);
  }
}

/** With any strings that follow it; without quotes, blanks, and what a change of names or of encoding would alter. */
function stringAt(text: string, roles: Uint8Array, start: number): Word {
  let end = start;
  for (let at = start; roles[at] === ROLE.string || /\s/.test(text.charAt(at)); at++) {
    if (roles[at] === ROLE.string) end = at + 1;
  }
  const content = text
    .slice(start, end)
    .replace(INTERPOLATION, '')
    .replace(/[^!-~]|["'`]/g, '');
  return { kind: 'string', text: `"${content}`, start, end };
}

/** `1_000`, `1e3` and `0x3e8` are one number. */
function byValue(text: string): string {
  const value = Number(text.replaceAll('_', ''));
  return Number.isNaN(value) ? text : String(value);
}

function wordAt(text: string, roles: Uint8Array, start: number): Word | null {
  if (roles[start] === ROLE.comment) return null;
  if (roles[start] === ROLE.string && /\S/.test(text[start])) return stringAt(text, roles, start);
  WORD.lastIndex = start;
  const found = WORD.exec(text);
  if (!found) return null;
  const word = { text: found[0], start, end: start + found[0].length };
  const role = roles[start] === roles[word.end - 1] ? roles[start] : ROLE.code;
  if (found.groups?.number) return { ...word, kind: 'fixed', text: byValue(word.text) };
  if (!found.groups?.name || role === ROLE.keyword) return { ...word, kind: 'fixed' };
  return { ...word, kind: role === ROLE.type ? 'type' : 'name' };
}

function wordsOf(text: string, roles: Uint8Array): Word[] {
  const words: Word[] = [];
  for (let at = 0; at < text.length; ) {
    const word = wordAt(text, roles, at);
    if (word) words.push(word);
    at = word?.end ?? at + 1;
  }
  return words;
}

/** In Python, a string that is a whole statement is a comment. */
function withoutDocstrings(text: string, words: Word[]): Word[] {
  const endsLine = (before?: Word, after?: Word): boolean =>
    !before || !after || (before.text !== '\\' && text.slice(before.end, after.start).includes('\n'));
  let depth = 0;
  return words.filter((word, at) => {
    if (word.kind === 'fixed') depth += Number('([{'.includes(word.text)) - Number(')]}'.includes(word.text));
    return word.kind !== 'string' || depth > 0 || !endsLine(words[at - 1], word) || !endsLine(word, words[at + 1]);
  });
}

/** Braces, semicolons and the comma that ends a list are often optional, and a backslash joins lines. */
function isLayout(text: string, next = ''): boolean {
  return /^[{};\\]$/.test(text) || (text === ',' && /^[)\]}]$/.test(next));
}

/** So `a = a + b` and `x = x + y` give the same tokens, and `a = b + a` gives others. A type is one unknown name. */
function withoutNames(words: Word[]): Token[] {
  const tokens: Token[] = [];
  const lastUses = new Map<string, number>();
  let names = 0;
  for (const [at, { kind, text, start, end }] of words.entries()) {
    if (kind === 'name') {
      const distance = ++names - (lastUses.get(text) ?? -Infinity);
      lastUses.set(text, names);
      tokens.push({ text: distance <= NAME_MEMORY ? `name ${distance}` : 'name', start, end });
    } else if (kind === 'type') {
      if (words[at - 1]?.kind !== 'type') tokens.push({ text: 'name', start, end });
    } else if (!isLayout(text, words[at + 1]?.text)) tokens.push({ text, start, end });
  }
  return tokens;
}

/** The text's lines end in LF. */
export async function tokenise(text: string, dialect: Dialect): Promise<Token[]> {
  const roles = await rolesOf(text, dialect);
  hideImports(text, roles);
  let words = wordsOf(text, roles);
  if (dialect.syntax === 'python') words = withoutDocstrings(text, words);
  if (CASE_BLIND.has(dialect.syntax)) words = words.map((word) => ({ ...word, text: word.text.toLowerCase() }));
  return withoutNames(words);
}
