import { type Acceptance, type Reader, runChecker, type Texts } from 'podium/kit';

/** A rejection of the output is a wrong answer; a rejection of the input or the answer is the jury's fault. */
function readGap(text: Reader, values: number[]): number {
  const first = text.int(1, values.length, 'the first position');
  const second = text.int(1, values.length, 'the second position');
  if (first === second) text.reject('the two positions are the same');
  return Math.abs(values[first - 1] - values[second - 1]);
}

function check({ input, output, answer }: Texts): Acceptance {
  const values = Array.from({ length: input.int() }, () => input.int());
  const best = readGap(answer, values);
  const gap = readGap(output, values);
  if (gap > best) output.reject(`the numbers differ by ${gap}, and there is a closer pair`);
  if (gap < best) answer.reject('the output is better than the answer');
  return {};
}

runChecker(check);
