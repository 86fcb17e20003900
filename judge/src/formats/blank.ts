import type { TestSet } from '../model/test-set.ts';
import {
  DEFAULT_LIMITS,
  emptyJury,
  exactScoring,
  FULL_POINTS,
  makeGroup,
  passFailRoot,
  ROOT_NAME,
} from './defaults.ts';

export const PROBLEM_KINDS = ['pass-fail', 'points', 'challenge'] as const;

/** The rules of a problem that is made without a package. Its tests are still to be uploaded. */
export function blankTestSet(kind: (typeof PROBLEM_KINDS)[number]): TestSet {
  const challenge = kind === 'challenge';
  return {
    format: 1,
    limits: { ...DEFAULT_LIMITS },
    io: null,
    checker: { kind: 'tokens' },
    scoring: challenge ? { ...exactScoring(), kind: 'challenge', onFailure: 'reject' } : exactScoring(),
    tests: [],
    root: kind === 'pass-fail' ? passFailRoot([]) : makeGroup(ROOT_NAME, 'sum', challenge ? null : FULL_POINTS, []),
    languages: null,
    jury: { ...emptyJury(), needsAnswers: !challenge },
  };
}
