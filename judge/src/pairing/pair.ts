import { compareNaturally, listSome } from '../archive/names.ts';
import { InputError } from '../model/errors.ts';
import { type Classified, classify, withoutSideWord } from './classify.ts';

export interface Pair {
  input: string;
  answer: string | null;
  /** The folders and the stem that name it. */
  parts: string[];
}

export interface Pairing {
  pairs: Pair[];
  ignored: string[];
  warnings: string[];
}

type File = Classified & { path: string };

/** With no answer to vouch for it, only such a name makes a bare file a test. */
const NUMBERED = /^(test|case|data|seed)?[-_ ]?\d+([-_]\d+)?$/i;

function keyOf(parts: string[]): string {
  return parts.join('/').toLowerCase();
}

/** For `input1.in` with `output1.out`. */
function looseKeyOf(parts: string[]): string {
  return keyOf(parts.map((part) => withoutSideWord(part)?.stem ?? part).filter((part) => part !== ''));
}

function commonFolderLength(paths: string[]): number {
  const first = paths[0] ?? '';
  let length = first.lastIndexOf('/') + 1;
  for (const path of paths) {
    while (!path.startsWith(first.slice(0, length))) length = first.slice(0, length - 1).lastIndexOf('/') + 1;
  }
  return length;
}

/** A folder that holds everything, even one called `output`, says nothing of its files' side, unless it is `input`. */
function classifyAll(paths: string[]): File[] {
  const wrapper = commonFolderLength(paths);
  const holdsInputs = /(^|\/)(in|inputs?)\/$/i.test(paths[0]?.slice(0, wrapper) ?? '');
  return paths.flatMap((path) => {
    const found = classify(path.slice(wrapper));
    if (!found) return [];
    const side = found.side === 'bare' && holdsInputs ? 'input' : found.side;
    return [{ ...found, side, path }];
  });
}

function findInputs(files: File[], answers: File[]): Map<string, File> {
  const inputs = new Map<string, File>();
  for (const file of files.filter(({ side }) => side === 'input')) {
    const twin = inputs.get(keyOf(file.parts));
    if (twin)
      throw new InputError(`${twin.path} and ${file.path} both look like the input of one test. Rename or remove one.`);
    inputs.set(keyOf(file.parts), file);
  }
  const answered = new Set(answers.map(({ parts }) => keyOf(parts)));
  const allBare = inputs.size === 0;
  for (const file of files.filter(({ side }) => side === 'bare')) {
    const key = keyOf(file.parts);
    const isTest = answered.has(key) || (allBare && NUMBERED.test(file.parts.at(-1) ?? ''));
    if (isTest && !inputs.has(key)) inputs.set(key, file);
  }
  return inputs;
}

/** Matches inputs with answers by their names alone. An answer with no input is refused. */
export function pairFiles(paths: string[]): Pairing {
  const sorted = paths.toSorted(compareNaturally);
  const files = classifyAll(sorted);
  const answers = files.filter(({ side }) => side === 'answer').sort((a, b) => a.rank - b.rank);
  const inputs = findInputs(files, answers);
  const loosely = Map.groupBy(inputs.values(), ({ parts }) => looseKeyOf(parts));
  const answerOf = new Map<File, string>();
  const orphans: string[] = [];
  const spare: string[] = [];
  for (const { parts, path } of answers) {
    const alike = loosely.get(looseKeyOf(parts));
    const input = inputs.get(keyOf(parts)) ?? (alike?.length === 1 ? alike[0] : undefined);
    if (!input) orphans.push(path);
    else if (answerOf.has(input)) spare.push(`${path} (${answerOf.get(input)} is used)`);
    else answerOf.set(input, path);
  }
  if (orphans.length > 0) {
    const subject = orphans.length === 1 ? 'looks like an answer, but has' : 'look like answers, but have';
    throw new InputError(
      `${listSome(orphans)} ${subject} no input. Add what is missing, or remove what is not a test.`,
    );
  }
  const pairs = [...inputs.values()].map((file) => ({
    input: file.path,
    answer: answerOf.get(file) ?? null,
    parts: file.parts,
  }));
  const used = new Set(pairs.flatMap(({ input, answer }) => [input, answer]));
  return {
    pairs,
    ignored: sorted.filter((path) => !used.has(path)),
    warnings: spare.length > 0 ? [`Second answers are ignored: ${listSome(spare)}.`] : [],
  };
}
