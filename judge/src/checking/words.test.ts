import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withCursors } from './cursor.ts';
import { compareWords } from './words.ts';

function canonical(text: string): string {
  return text
    .split('\n')
    .map((line) =>
      line
        .split(/[ \t\r]+/)
        .filter(Boolean)
        .join(' '),
    )
    .join('\n')
    .trimEnd();
}

test('texts agree when each line holds the same words', async () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'a', 'A', ' ', '\t', '\r', '\n'), maxLength: 5 });
  let agreed = 0;
  const property = fc.asyncProperty(text, text, async (output, answer) => {
    const difference = await withCursors(Buffer.from(output), Buffer.from(answer), compareWords);
    expect(difference === null).toBe(canonical(output) === canonical(answer));
    if (difference === null && output !== answer) agreed++;
  });
  await fc.assert(property, { seed: 8, numRuns: 5000 });
  expect(agreed).toBeGreaterThan(100);
});
