import { styleText } from 'node:util';
import { isPartlyRight, PARTLY_RIGHT, type Score, type Scoring, type Verdict } from '@podium/judge';
import { paint } from './table.ts';

/** What a test, a group or a whole result was out of. */
export interface Offer {
  kind: Scoring['kind'];
  points: Score | null;
}

interface Result {
  verdict: Verdict;
  score: Score | null;
}

/** A challenge has no full marks to fall short of. */
export function fallsShort(result: Result, { kind, points }: Offer): boolean {
  return kind === 'exact' && isPartlyRight(result, points);
}

/** The room that a column of verdicts needs. */
export function verdictWidth(kind: Scoring['kind']): number {
  return (kind === 'exact' ? PARTLY_RIGHT : 'Verdict').length;
}

/** `name` in the verdict's colour, or else "Partly right". Colours have no width, so the text is padded here. */
export function paintVerdict(result: Result, offer: Offer, name: string, width = 0): string {
  if (fallsShort(result, offer)) return styleText('yellow', PARTLY_RIGHT.padEnd(width));
  return paint(result.verdict, name.padEnd(width));
}
