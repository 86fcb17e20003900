import { each, macro } from '../macros.ts';
import type { Command, Commands, Reader } from '../reader.ts';
import { isCommand, type Token } from '../tokens.ts';
import { readNumber } from './counters.ts';

/** Commands that begin as a conditional does, and have no `\fi`. */
const NOT_CONDITIONALS: Token[] = ['\\iff', '\\ifthenelse', '\\ifstrempty'];

/** Skips to the `\fi` of the present conditional, or to its `\else`. */
function skipBranch({ stream, findings }: Reader): void {
  let depth = 0;
  for (let token = stream.next(); token !== undefined; token = stream.next()) {
    if (depth === 0 && (token === '\\fi' || token === '\\else')) return;
    if (token === '\\fi') depth--;
    else if (token === '\\newif') stream.next();
    else if (isCommand(token) && token.startsWith('\\if') && !NOT_CONDITIONALS.includes(token)) depth++;
  }
  findings.add('fault', 'a missing \\fi');
}

function conditional(holds: (reader: Reader) => boolean): Command {
  return (reader) => {
    if (!holds(reader)) skipBranch(reader);
  };
}

/** Equal for two tokens that `\ifx` finds the same. */
function nextMeaning(reader: Reader): string {
  const token = reader.stream.next() ?? '';
  if (isCommand(token) && !reader.isDefined(token)) return 'undefined';
  const meaning = reader.scopes.meaningOf(token) ?? { builtIn: token };
  if ('body' in meaning) return JSON.stringify([meaning.parameters, meaning.body]);
  return JSON.stringify(token === '\\empty' ? [[], []] : meaning.builtIn);
}

function compareNumbers(reader: Reader): boolean {
  const left = readNumber(reader);
  const relation = ['<', '=', '>'].findIndex((sign) => reader.stream.take(sign)) - 1;
  return Math.sign(left - readNumber(reader)) === relation;
}

export const CONDITIONALS: Commands = {
  // A statement's own test for plasTeX asks whether it is being made into a web page.
  ...each(
    'iftrue ifplastex ifpdf',
    conditional(() => true),
  ),
  iffalse: conditional(() => false),
  ifx: conditional((reader) => new Set([nextMeaning(reader), nextMeaning(reader)]).size === 1),
  ifdefined: conditional((reader) => reader.isDefined(reader.stream.next() ?? '')),
  ifmmode: conditional(({ scope }) => scope.inMaths === true),
  ifnum: conditional(compareNumbers),
  ifodd: conditional((reader) => readNumber(reader) % 2 !== 0),
  else: skipBranch,
  ...each('fi empty', macro('')),
  newif: ({ stream, scopes }) => {
    const name = String(stream.next());
    scopes.define(name, { builtIn: '\\iffalse' });
    for (const value of ['true', 'false']) {
      scopes.define(`\\${name.slice(3)}${value}`, { parameters: [], body: ['\\let', name, `\\if${value}`] });
    }
  },
  ifstrempty: ({ stream }) => {
    const [text, ifEmpty, otherwise] = [stream.argument(), stream.argument(), stream.argument()];
    stream.insert(text.length === 0 ? ifEmpty : otherwise);
  },
};
