import type { Unused } from '../unused/unused.ts';
import type { DataSettings } from './data-yaml.ts';

const LEGACY_KEYS = ['on_reject', 'grader_flags', 'accept_score', 'reject_score', 'range'] as const;
const NEWER_KEYS = ['max_score', 'score_aggregation', 'require_pass', 'score', 'aggregation', 'scoring'] as const;
export const SCORING_KEYS = [...LEGACY_KEYS, ...NEWER_KEYS, 'grading'] as const;

/** What gives a package its groups and scores. `stated` is the tree in podium.yaml. */
export type ScoringRules = 'pass-fail' | 'legacy' | 'newer' | 'stated';

function notePassFailKeys(unused: Unused, file: string, own: DataSettings): void {
  for (const key of SCORING_KEYS.filter((one) => own[one] !== undefined)) {
    const changesNothing = key === 'on_reject' || (key === 'grading' && own.grading === 'default');
    if (changesNothing) unused.harmless(file, key);
    else unused.key(file, key, 'problem.yaml does not say type: scoring');
  }
}

/** Names the scoring keys of a group's file that the package's rules do not read. */
export function noteScoringKeys(unused: Unused, file: string, own: DataSettings, rules: ScoringRules): void {
  if (rules === 'pass-fail') {
    notePassFailKeys(unused, file, own);
  } else if (rules === 'stated') {
    for (const key of SCORING_KEYS) if (own[key] !== undefined) unused.harmless(file, key);
  } else if (rules === 'legacy') {
    const keys = typeof own.grading === 'object' ? [...NEWER_KEYS, 'grading' as const] : NEWER_KEYS;
    unused.keys(file, own, keys, 'the package is scored by the rules of the legacy version');
  } else if (!file.startsWith('data/secret/')) {
    unused.keys(file, own, SCORING_KEYS, 'only data/secret is scored');
  } else {
    if (own.max_score) unused.keys(file, own, ['score'], 'max_score takes its place');
    if (own.score_aggregation) unused.keys(file, own, ['aggregation'], 'score_aggregation takes its place');
  }
}
