import { closeSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readSome, writeAll } from './descriptors.ts';
import { Reader, Rejection, type Source } from './reader.ts';

const KATTIS_EXIT = { AC: 42, WA: 43, JE: 1 } as const;

/** The three texts of one test. `answer` is empty where the problem has none. */
export interface Texts {
  input: Reader;
  output: Reader;
  answer: Reader;
}

export interface Acceptance {
  /** A challenge's raw score. Past 2^53, or where a double would round, give a bigint or a decimal string. */
  score?: number | bigint | string;
  message?: string;
}

/** Returns to accept, and calls `output.reject` to refuse. Output that it leaves unread is refused too. */
export type Checker = (texts: Texts, args: string[]) => Acceptance;

export interface CheckResult {
  verdict: keyof typeof KATTIS_EXIT;
  score: string | null;
  message: string;
}

interface Sources {
  input: Source;
  output: Source;
  answer?: Source;
}

/** Only a rejection of the output is the contestant's fault: anything else that is thrown is JE. */
export function applyChecker(checker: Checker, sources: Sources, args: string[] = []): CheckResult {
  const input = new Reader(sources.input);
  const output = new Reader(sources.output);
  const answer = new Reader(sources.answer ?? '');
  try {
    const { score, message = '' } = checker({ input, output, answer }, args);
    output.expectEnd();
    return { verdict: 'AC', score: score === undefined ? null : String(score), message };
  } catch (error) {
    if (!(error instanceof Rejection)) return { verdict: 'JE', score: null, message: `the checker threw ${error}` };
    if (error.reader === output) return { verdict: 'WA', score: null, message: error.message };
    return {
      verdict: 'JE',
      score: null,
      message: `bad ${error.reader === answer ? 'answer' : 'input'}: ${error.message}`,
    };
  }
}

/** `numerator / denominator` as a decimal string, rounded half up at `places`. Neither may be negative. */
export function decimalRatio(numerator: bigint, denominator: bigint, places = 12): string {
  const scaled = (2n * numerator * 10n ** BigInt(places) + denominator) / (2n * denominator);
  const digits = String(scaled).padStart(places + 1, '0');
  const point = digits.length - places;
  return `${digits.slice(0, point)}.${digits.slice(point)}`.replace(/\.?0*$/, '');
}

/** The ICPC convention, so that the same program works on other judges. */
function checkOnce(checker: Checker, [input, answer, feedback, ...args]: string[]): void {
  const result = applyChecker(checker, { input: openSync(input, 'r'), answer: openSync(answer, 'r'), output: 0 }, args);
  writeFileSync(join(feedback, 'judgemessage.txt'), result.message);
  if (result.verdict !== 'JE') writeFileSync(join(feedback, 'teammessage.txt'), result.message);
  if (result.score !== null) writeFileSync(join(feedback, 'score.txt'), result.score);
  process.exitCode = KATTIS_EXIT[result.verdict];
}

/** One process for many tests: a JSON line `{input, output, answer, args}` of paths in, a {@link CheckResult} line out. */
function serve(checker: Checker): void {
  const chunk = Buffer.allocUnsafe(1 << 16);
  let pending = Buffer.alloc(0);
  for (let read = readSome(0, chunk, 0); read > 0; read = readSome(0, chunk, 0)) {
    pending = Buffer.concat([pending, chunk.subarray(0, read)]);
    for (let end = pending.indexOf('\n'); end >= 0; end = pending.indexOf('\n')) {
      const request = JSON.parse(pending.toString('utf8', 0, end));
      pending = pending.subarray(end + 1);
      const [input, output, answer] = [request.input, request.output, request.answer].map((path) =>
        openSync(path, 'r'),
      );
      const result = applyChecker(checker, { input, output, answer }, request.args);
      for (const descriptor of [input, output, answer]) closeSync(descriptor);
      writeAll(1, Buffer.from(`${JSON.stringify(result)}\n`));
    }
  }
}

export function runChecker(checker: Checker): void {
  const args = process.argv.slice(2);
  if (args[0] === '--serve') serve(checker);
  else checkOnce(checker, args);
}
