import type { Checker, Convention, ScoreScale } from '../model/test-set.ts';

/** The built-in comparisons, by their names in podium.yaml. */
export const COMPARISONS = {
  tokens: { kind: 'tokens' },
  lines: { kind: 'lines', strict: false },
  strict: { kind: 'lines', strict: true },
  words: { kind: 'lines', strict: false, words: true },
} as const satisfies Record<string, Checker>;

const SCALES: Partial<Record<Convention, ScoreScale>> = { cms: 'fraction', syzoj: 'percent' };

/** The scale that a convention itself fixes, if it does. */
export function usualScale(convention: Convention): ScoreScale | undefined {
  return SCALES[convention];
}
