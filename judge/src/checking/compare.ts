import type { Checker } from '../model/test-set.ts';
import { type Content, sizeOf } from '../sandbox/content.ts';
import { areIdentical, withCursors } from './cursor.ts';
import { compareLines } from './lines.ts';
import { fault, type Ruling } from './ruling.ts';
import { parseTokenFlags } from './token-flags.ts';
import { compareTokens } from './tokens.ts';
import { compareWords } from './words.ts';

type Comparer = Extract<Checker, { kind: 'tokens' | 'lines' }>;

/** The checkers that need no program. */
export async function compare(comparer: Comparer, output: Content, answer: Content, args: string[]): Promise<Ruling> {
  const flags = parseTokenFlags(comparer.kind === 'tokens' ? args : []);
  if (typeof flags === 'string') return fault(`${flags}.`);
  if (sizeOf(output) === sizeOf(answer) && (await withCursors(output, answer, areIdentical))) return { verdict: 'AC' };
  const difference = await withCursors(output, answer, (found, expected) => {
    if (comparer.kind === 'tokens') return compareTokens(found, expected, flags);
    return comparer.words ? compareWords(found, expected) : compareLines(found, expected, comparer.strict);
  });
  return difference === null ? { verdict: 'AC' } : { verdict: 'WA', juryMessage: difference };
}
