import { skipBreakOptions } from '../commands/layout.ts';
import type { Reader } from '../reader.ts';
import { isCommand, isSpace, sourceOf, type Token } from '../tokens.ts';
import { MATHS_COMMANDS } from './commands.ts';
import type { Formula, OpenFormula } from './model.ts';
import { textAsTex } from './text.ts';

function readToken(reader: Reader, formula: OpenFormula, token: Token): void {
  const name = isCommand(token) ? token.slice(1) : '';
  if (typeof token !== 'string') formula.parts.push(textAsTex(reader, formula, [token]));
  else if (Object.hasOwn(MATHS_COMMANDS, name)) MATHS_COMMANDS[name](reader, formula);
  else formula.parts.push(isSpace(token) ? ' ' : token);
  if (token === '{') formula.depth++;
  if (token === '}') formula.depth--;
}

/** Reads maths up to a token that `isEnd` accepts. The first `&` signs outside braces become the `separators`. */
export function readFormula(
  reader: Reader,
  isEnd: (token: Token, depth: number) => boolean,
  separators: string[] = [],
): Formula {
  const formula: OpenFormula = { parts: [], after: [], labels: [], depth: 0 };
  const unused = [...separators];
  const { inMaths } = reader.scope;
  reader.scopes.set({ inMaths: true });
  let token = reader.next();
  for (; token !== undefined && !isEnd(token, formula.depth); token = reader.next()) {
    if (token === '&' && formula.depth === 0) formula.parts.push(unused.shift() ?? '&');
    else readToken(reader, formula, token);
  }
  reader.scopes.set({ inMaths });
  if (token === '\\\\') skipBreakOptions(reader);
  const { parts, after, labels, tag } = formula;
  const tex = sourceOf(
    parts.slice(
      parts.findIndex((part) => part !== ' '),
      parts.findLastIndex((part) => part !== ' ') + 1,
    ),
  );
  return { tex, after, labels, tag, end: token };
}
