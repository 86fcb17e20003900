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

/** A path, or the size of a text whose bytes follow the request. */
type Delivery = string | number;

interface ServeRequest extends Record<keyof Texts, Delivery> {
  args: string[];
}

/**
 * One process for many tests. In: a JSON line, {@link ServeRequest}, then the bytes of the texts that it gives by size,
 * in the order input, output, answer. Out: a {@link CheckResult} line. Stored checkers speak this: only add to it.
 */
function serve(checker: Checker): void {
  const chunk = Buffer.allocUnsafe(1 << 18);
  let pending = Buffer.alloc(0);
  function receive(): void {
    const read = readSome(0, chunk, 0);
    if (read === 0) process.exit();
    pending = Buffer.concat([pending, chunk.subarray(0, read)]);
  }
  function take(size: number): Buffer {
    while (pending.length < size) receive();
    const bytes = pending.subarray(0, size);
    pending = pending.subarray(size);
    return bytes;
  }
  // Standard output carries the results, so a checker's stray prints go elsewhere.
  console.log = console.error;
  for (;;) {
    while (!pending.includes('\n')) receive();
    const request: ServeRequest = JSON.parse(take(pending.indexOf('\n') + 1).toString());
    const [input, output, answer] = [request.input, request.output, request.answer].map((delivery) =>
      typeof delivery === 'string' ? openSync(delivery, 'r') : take(delivery),
    );
    const result = applyChecker(checker, { input, output, answer }, request.args);
    for (const source of [input, output, answer]) if (typeof source === 'number') closeSync(source);
    writeAll(1, Buffer.from(`${JSON.stringify(result)}\n`));
  }
}

export function runChecker(checker: Checker): void {
  const args = process.argv.slice(2);
  if (args[0] === '--serve') serve(checker);
  else checkOnce(checker, args);
}
