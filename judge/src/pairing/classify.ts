export interface Classified {
  /** `bare` is a name with no sign of either side, such as `01`. */
  side: 'input' | 'answer' | 'bare';
  /** The path without the parts that tell its side: an input and its answer have the same one. */
  parts: string[];
  /** Lower is better, where one input has two answers. */
  rank: number;
}

const INPUT_WORDS = 'inputs?|inp|in';
const ANSWER_WORDS = 'answers?|ans|outputs?|out|ou|expected';
/** In the order of trust. */
const ANSWER_ENDINGS = ['ans', 'answer', 'a', 'out', 'output', 'ou', 'ok', 'expected', 'sol', 'res'];
const INPUT_ENDINGS = ['in', 'inp', 'input'];

const IS_INPUT_WORD = new RegExp(`^(${INPUT_WORDS})$`, 'i');
/** A word that no letter touches, or one of the long ones wherever it is, as in `testInput3`. */
const SIDE_WORD = new RegExp(`(?<!\\p{L})(?:${INPUT_WORDS}|${ANSWER_WORDS})(?!\\p{L})|input|output`, 'giu');
const SIDE_FOLDER = new RegExp(`^(?:(.*)[-_ .])?(${INPUT_WORDS}|${ANSWER_WORDS})$`, 'i');
const TEXT_ENDING = /\.(txt|dat|data|bin)$/i;
/** Anything but a test's number, as in `task.in.3b`. */
const OTHER_ENDING = /\.[a-z][a-z+]*\d?$/i;
const NEVER_A_TEST = /^(\.|readme|licen[cs]e|makefile)/i;

function sideOfWord(word: string): 'input' | 'answer' {
  return IS_INPUT_WORD.test(word) ? 'input' : 'answer';
}

/** The name without its last word that tells a side, and that side. */
export function withoutSideWord(name: string): { stem: string; side: 'input' | 'answer' } | null {
  const match = [...name.matchAll(SIDE_WORD)].at(-1);
  if (!match) return null;
  const before = name.slice(0, match.index);
  const after = name.slice(match.index + match[0].length);
  const joined = /^[-_. ]/.test(after) ? before.replace(/[-_. ]$/, '') + after : before + after;
  return { stem: joined.replace(/^[-_. ]+|(?<![-_. ])[-_. ]+$/g, ''), side: sideOfWord(match[0]) };
}

function classifyName(
  file: string,
  folderSide: Classified['side'],
): { stem: string; side: Classified['side']; rank: number } | null {
  const name = file.replace(TEXT_ENDING, '');
  const [, stem, ending = ''] = /^(.*)\.([^.]+)$/.exec(name) ?? [];
  const rank = ANSWER_ENDINGS.indexOf(ending.toLowerCase());
  if (rank >= 0) return { stem, side: 'answer', rank };
  if (INPUT_ENDINGS.includes(ending.toLowerCase())) return { stem, side: 'input', rank: 0 };
  const worded = withoutSideWord(name);
  const isNumberedEnding = worded && /^[a-z]+\d+$/i.test(ending) && withoutSideWord(ending);
  if (name === file && OTHER_ENDING.test(name) && !isNumberedEnding) return null;
  // In a folder of answers, `all-in-one.txt` is an answer.
  if (worded && [worded.side, 'bare'].includes(folderSide)) return { ...worded, rank: ANSWER_ENDINGS.length };
  return { stem: name, side: folderSide, rank: ANSWER_ENDINGS.length };
}

/** What a path says about its file, or null if it is no test. The name is believed before the folder. */
export function classify(path: string): Classified | null {
  const folders = path.split('/');
  const file = folders.pop() ?? '';
  if (NEVER_A_TEST.test(file) && !/\.(in|out|ans)$/i.test(file.slice(1))) return null;
  const at = folders.findLastIndex((folder) => SIDE_FOLDER.test(folder));
  const [, rest = '', word] = SIDE_FOLDER.exec(folders[at] ?? '') ?? [];
  if (at >= 0) folders[at] = rest;
  const named = classifyName(file, at >= 0 ? sideOfWord(word) : 'bare');
  return named && { side: named.side, rank: named.rank, parts: [...folders, named.stem].filter((part) => part !== '') };
}
