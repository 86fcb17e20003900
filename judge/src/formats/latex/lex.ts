import { braced, type Token } from './tokens.ts';

const TOKEN = /\\[a-zA-Z]+|\\.|%[^\n]*(?:\n[ \t]*)?|[ \t\n]+|./suy;
const WORD_WITH_AT_SIGNS = /\\[a-zA-Z@]+/y;
const SPACE_AFTER_WORD = /[ \t]*(?![ \t]|\n[ \t]*\n)\n?[ \t]*/y;

/** A parameter of a macro is not literal: `\url{#1}` is read as any other command is. */
const IN_BRACES = String.raw`\{(?![^{}]*(?<!\w)#\d)(?<inBraces>(?:[^{}]|\{[^{}]*\})*)\}`;
const BETWEEN_MARKS = String.raw`(?<mark>[^\s{])(?<betweenMarks>.*?)\k<mark>`;
const OPTIONS = String.raw`(?:\[[^\]]*\])?`;

/** What follows each command whose argument is literal. */
const LITERAL_ARGUMENTS = new Map(
  Object.entries({
    '\\verb': String.raw`\*? *(?<mark>\S)(?<betweenMarks>.*?)\k<mark>`,
    '\\Verb': `${OPTIONS}${BETWEEN_MARKS}`,
    '\\lstinline': `${OPTIONS}(?:${IN_BRACES}|${BETWEEN_MARKS})`,
    '\\mintinline': String.raw`${OPTIONS}\{[^{}]*\}(?:${IN_BRACES}|${BETWEEN_MARKS})`,
    '\\path': IN_BRACES,
    '\\url': IN_BRACES,
    '\\href': IN_BRACES,
  }).map(([command, pattern]) => [command, new RegExp(pattern, 'y')]),
);

/** What follows the `\begin` of each environment whose body is literal. */
const LITERAL_ENVIRONMENTS = new Map(
  Object.entries({
    verbatim: '',
    'verbatim*': '',
    spverbatim: '',
    Verbatim: OPTIONS,
    BVerbatim: OPTIONS,
    lstlisting: String.raw`(?:[ \t]*\[(?:\{[^{}]*\}|[^\]{])*\])?`,
    minted: String.raw`\s*${OPTIONS}\s*\{[^{}]*\}`,
    comment: '',
  }).map(([name, pattern]) => [name, new RegExp(pattern, 'y')]),
);

/** Splits a text as TeX does, without its comments. The body of a literal environment becomes an argument, after its options. */
export function lex(source: string): Token[] {
  const text = source.replace(/\r\n?/g, '\n').replaceAll('\ufeff', '');
  const tokens: Token[] = [];
  let position = 0;
  let atSignIsLetter = false;
  let endOfAlltt = 0;

  function take(pattern: RegExp | undefined): RegExpExecArray | null {
    if (!pattern) return null;
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    if (match) position = pattern.lastIndex;
    return match;
  }

  function afterBegin(): void {
    const name = take(/\s*\{([\w*]+)\}/y)?.[1];
    if (name === undefined) return;
    tokens.push(...braced([...name]));
    if (name === 'alltt') endOfAlltt = text.indexOf('\\end{alltt}', position);
    const options = take(LITERAL_ENVIRONMENTS.get(name))?.[0];
    if (options === undefined) return;
    const found = text.indexOf(`\\end{${name}}`, position);
    const end = found === -1 ? text.length : found;
    tokens.push('[', { literal: options }, ']', ...braced([{ literal: text.slice(position, end) }]));
    position = end;
  }

  function afterWord(word: string): void {
    const argument = take(LITERAL_ARGUMENTS.get(word))?.groups;
    if (argument) tokens.push(...braced([{ literal: argument.inBraces ?? argument.betweenMarks }]));
    else if (word === '\\begin') afterBegin();
    else take(SPACE_AFTER_WORD);
    if (word === '\\makeatletter' || word === '\\makeatother') atSignIsLetter = word === '\\makeatletter';
  }

  while (position < text.length) {
    const plain = position < endOfAlltt && take(/[^\\{}]+/y);
    if (plain) tokens.push({ literal: plain[0] });
    const startsLine = position === 0 || text[position - 1] === '\n';
    const [token] = ((atSignIsLetter && take(WORD_WITH_AT_SIGNS)) || take(TOKEN)) as RegExpExecArray;
    if (token === '\\endinput' && startsLine) break;
    if (token === '\\end' && take(/\s*\{document\}/y)) return [...tokens, '\\endgroup'];
    if (token.startsWith('%')) {
      if (text[position] === '\n') tokens.push(`\n${take(/[ \t\n]+/y)?.[0]}`);
    } else {
      tokens.push(/^\\\s?$/.test(token) ? '\\ ' : token);
      if (token === '\\\n' && text[position] === '\n') position--;
      if (/^\\[a-zA-Z]|^\\@./.test(token)) afterWord(token);
    }
  }
  return tokens;
}
