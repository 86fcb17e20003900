import type { ProblemView, SubmissionSummary } from '@podium/core';
import type { VNode } from 'preact';
import { Button, Chart, formatScore, Select } from '../ui/index.ts';

interface HistoryProps {
  /** Newest first. */
  submissions: SubmissionSummary[];
  problem: ProblemView;
}

/** One user's scores on a problem, submission by submission. */
export function HistoryChart({ submissions, problem: { scoring, bestScore } }: HistoryProps): VNode | null {
  const scored = submissions.filter(({ score, ignored }) => score !== null && !ignored).reverse();
  if (scored.length < 2) return null;
  const better = scoring?.objective === 'min' ? Math.min : Math.max;
  const scores = scored.map(({ score }) => Number(score));
  const bests = [...scores];
  for (let index = 1; index < bests.length; index++) bests[index] = better(bests[index - 1], scores[index]);
  // A relative board's scores are ratios, which do not belong on an axis of raw scores.
  const leader = scoring?.ranking === 'total' && bestScore !== null ? Number(bestScore) : null;
  return (
    <Chart
      label="My scores"
      x={scored.map((_, index) => index)}
      xNames={scored.map(({ id }) => `#${id}`)}
      xLabel="Submission"
      series={[
        { label: 'My best so far', values: bests, style: 'steps' },
        { label: 'Score', values: scores, style: 'points' },
        ...(leader === null ? [] : [{ label: 'Leader', values: scores.map(() => leader), style: 'mark' as const }]),
      ]}
    />
  );
}

export function CompareForm({ submissions }: Pick<HistoryProps, 'submissions'>): VNode | null {
  if (submissions.length < 2) return null;
  const options = submissions.map(({ id, verdict, score }): [string, string] => [
    String(id),
    [`#${id}`, verdict, score && formatScore(score)].filter(Boolean).join(' · '),
  ]);
  return (
    <form method="get" action="/submissions/compare" class="filters">
      <Select label="Compare" name="a" options={options} value={options[1][0]} />
      <Select label="With" name="b" options={options} value={options[0][0]} />
      <Button look="plain">Compare</Button>
    </form>
  );
}
