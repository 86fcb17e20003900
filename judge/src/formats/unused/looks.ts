/** What a file that nothing has read appears to be, by its name. */
import { posix } from 'node:path';
import { classify } from '../../pairing/classify.ts';
import { languageOfSource } from '../programs.ts';
import type { Look } from '../source.ts';

/** An editor may add `.txt` to a name. */
const SETTINGS_ENDING = /\.(ya?ml|ini|conf|cfg|toml)(\.txt)?$/i;
const SETTINGS_NAME =
  /^((problem|task|podium|config|settings|limits|init|info)\.(xml|json|properties)|config|settings|limits|\.?time_?limit|\.?memory_?limit)(\.txt)?$/i;

/** The first that matches a word of the path counts. */
const PROGRAM_WORDS: [Look, RegExp][] = [
  ['interactor', / (interact(or|er)?|manager) /],
  ['checker', / (check(er)?s?|chk|spj|correttore|compar(e|ator)|scorer|special ?judge|output ?validators?) /],
  ['grader', / (graders?|stub) /],
  ['validator', / (val|valida|validate|(input)?validators?|verifier) /],
];

function wordsOf(path: string): string {
  const spaced = path.replace(/([a-z])([A-Z])/g, '$1 $2').toLowerCase();
  return ` ${spaced.replace(/[^a-z]+/g, ' ')} `;
}

function isProgram(path: string): boolean {
  return languageOfSource(path.replace(/\.txt$/i, '')) !== null || /^(\.exe|\.jar)?$/i.test(posix.extname(path));
}

/** `input.txt` may be anything, but with a number or an ending such as `.in` it is a test. */
function isTest(path: string): boolean {
  const side = classify(path)?.side;
  if (side === 'bare') return /(^|\/)(tests?|testdata|data)\/(.*\/)?\d+(\.\w+)?$/i.test(path);
  return side !== undefined && /\d|\.(in|ans|out)(\.txt)?$/i.test(path);
}

export function looksOf(path: string): Look | null {
  const name = posix.basename(path);
  if (SETTINGS_NAME.test(name)) return 'settings';
  if (/(^|\/)\.[^.]/.test(path)) return null;
  if (SETTINGS_ENDING.test(name)) return 'settings';
  const words = wordsOf(path);
  const program = isProgram(path) && PROGRAM_WORDS.find(([, pattern]) => pattern.test(words));
  if (program) return program[0];
  return isTest(path) ? 'test' : null;
}

const TESTLIB_ROLES: Record<string, Look> = {
  TestlibCmd: 'checker',
  Interaction: 'interactor',
  Validation: 'validator',
};

/** A program that is written with testlib says what it is, whatever its name. */
export function looksOfSource(text: string): Look | null {
  const role = /^[ \t]*register(TestlibCmd|Interaction|Validation)\s*\(/m.exec(text)?.[1];
  return role ? TESTLIB_ROLES[role] : null;
}
