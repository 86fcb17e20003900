/** What each rule makes of an entrant's tries at one problem, in terms from which the ICPC's tools get the same cell. */
import type { Score, TestSet, Verdict } from '@podium/judge';
import { ioi } from '../standings/rules/ioi.ts';
import { isRejected, isSolved } from '../submissions/counted.ts';
import type { JudgedTry } from './judged-tries.ts';
import type { ClicsObject } from './objects.ts';

export const JUDGEMENT_TYPES = [
  { id: 'AC', name: 'Accepted', penalty: false, solved: true },
  { id: 'RE', name: 'Rejected', penalty: true, solved: false },
  { id: 'WA', name: 'Wrong answer', penalty: true, solved: false },
  { id: 'TLE', name: 'Time limit exceeded', penalty: true, solved: false },
  { id: 'MLE', name: 'Memory limit exceeded', penalty: true, solved: false },
  { id: 'OLE', name: 'Output limit exceeded', penalty: true, solved: false },
  { id: 'RTE', name: 'Runtime error', penalty: true, solved: false },
  { id: 'CE', name: 'Compile error', penalty: false, solved: false },
  { id: 'IO', name: 'Right, with outputs still to come', penalty: false, solved: false },
  { id: 'JE', name: 'Judge error', penalty: false, solved: false },
] as const satisfies ClicsObject[];

type JudgementType = (typeof JUDGEMENT_TYPES)[number]['id'];

/** The specification's RE means rejected, and Podium's a runtime error. */
export function typeOf(verdict: Verdict): JudgementType {
  return verdict === 'RE' ? 'RTE' : verdict;
}

/** One submission that the viewer may know of. It has no type while its result is unknown. */
export interface Ruling {
  one: JudgedTry;
  type: JudgementType | null;
  score?: Score;
}

/** Without `detailed`, the viewer may know only what the board tells. */
interface Terms {
  testSet: TestSet;
  detailed: boolean;
}

/** For a try that earned nothing. The board shows a judge error as a result that is yet to come. */
function plainType({ result, verdict }: JudgedTry, detailed: boolean): JudgementType | null {
  if (result === null) return detailed && verdict === 'JE' ? 'JE' : null;
  return detailed ? typeOf(verdict ?? result.verdict) : 'RE';
}

/** The board tells nothing of what follows a solution. */
export function icpcRulings(tries: JudgedTry[], { testSet, detailed }: Terms): Ruling[] {
  const rulings = tries.map((one): Ruling => {
    const { result } = one;
    if (result && isSolved(result, testSet)) return { one, type: 'AC' };
    if (result && !isRejected(result)) return { one, type: result.verdict === 'CE' ? 'CE' : 'IO' };
    const type = plainType(one, detailed);
    // Partly right.
    return { one, type: type === 'AC' ? 'RE' : type };
  });
  const solution = rulings.findIndex(({ type }) => type === 'AC');
  return detailed || solution < 0 ? rulings : rulings.slice(0, solution + 1);
}

/** The tools take the best score among accepted tries. So a try has the cell's score so far, and is AC if it raised that. */
export function ioiRulings(tries: JudgedTry[], { testSet, detailed }: Terms): Ruling[] {
  let score = '0';
  return tries.map((one, at) => {
    const before = score;
    if (one.result?.score) score = ioi.cell(tries.slice(0, at + 1), testSet)?.score ?? '0';
    return { one, type: score === before ? plainType(one, detailed) : 'AC', score };
  });
}

/**
 * The submission that the board ranks has its points, and the others none. The board tells of no other, nor of one that
 * awaits its first verdict.
 */
export function challengeRulings(
  tries: JudgedTry[],
  { detailed }: Terms,
  ranked?: { submissionId: number; score: Score },
): Ruling[] {
  return tries.flatMap((one): Ruling[] => {
    if (one.submissionId === ranked?.submissionId) return [{ one, type: 'AC', score: ranked.score }];
    return detailed ? [{ one, type: plainType(one, true), score: '0' }] : [];
  });
}
