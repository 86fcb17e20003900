import type { Acceptance, Texts } from './checker.ts';

/** The checker of a problem whose answer is one integer. Contestants read its message, so it keeps the answer back. */
export function checkInteger({ output, answer }: Texts): Acceptance {
  const expected = answer.int();
  const found = output.int();
  if (found !== expected) output.reject(`${found} is not the right answer`);
  return {};
}
