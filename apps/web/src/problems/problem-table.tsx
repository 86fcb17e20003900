import type { ProblemSummary, Topic } from '@podium/core';
import { Exact } from '@podium/judge';
import type { VNode } from 'preact';
import { Badge, Dash, Empty, formatCount, Live, Progress, Score, Table, usePage } from '../ui/index.ts';

const MAX_FOLLOWED = 100;

type Props = { problem: ProblemSummary };

export function Preparation({ problem: { preparation } }: Props): VNode | null {
  if (!preparation) return null;
  if (preparation.failed) return <Badge tone="bad">Its tests could not be made</Badge>;
  const { done, total } = preparation;
  if (total === 0) return <small class="muted">Waiting for its tests to be made</small>;
  return <Progress done={done} total={total} label="Making its tests" />;
}

function Kind({ problem: { scoring } }: Props): VNode {
  if (!scoring) return <Dash />;
  if (scoring.kind === 'exact') return <Badge>Exact</Badge>;
  return <Badge tone="info">{scoring.objective === 'min' ? '↓ Minimise' : '↑ Maximise'}</Badge>;
}

export function MyResult({ problem: { mine, scoring } }: Props): VNode {
  if (!mine) return <Dash />;
  if (scoring?.kind === 'exact' && scoring.points !== null && new Exact(mine.score).gte(scoring.points)) {
    return <Badge tone="good">✓ Solved</Badge>;
  }
  return (
    <>
      <Score value={mine.score} /> <span class="muted">#{mine.rank}</span>
    </>
  );
}

function Name({ problem }: Props): VNode {
  const { slug, title, source, hidden, contest } = problem;
  return (
    <div class="problem-name">
      <div>
        <a href={`/problems/${slug}`}>{title}</a> {hidden && !contest && <Badge tone="warn">Hidden</Badge>}
        {contest && <Badge tone="warn">In a contest</Badge>}
      </div>
      {problem.ready ? source && <small class="muted">{source}</small> : <Preparation problem={problem} />}
    </div>
  );
}

export function ProblemTable({ problems }: { problems: ProblemSummary[] }): VNode {
  const { viewer } = usePage();
  const topics = problems.filter(({ ready }) => !ready).map(({ id }): Topic => `problem:${id}`);
  return (
    <Live id="problems" topics={topics.slice(0, MAX_FOLLOWED)} everySeconds={problems.length === 0 ? 5 : undefined}>
      <Table
        label="Problems"
        rows={problems}
        rowProps={({ slug }) => ({ id: `problem-${slug}` })}
        empty={<Empty title="No problems yet">They appear here as soon as an admin adds them.</Empty>}
        columns={[
          { head: 'Problem', class: 'grow', cell: (problem) => <Name problem={problem} /> },
          { head: 'Kind', class: viewer ? 'wide-only' : undefined, cell: (problem) => <Kind problem={problem} /> },
          { head: 'Entrants', class: 'number wide-only', cell: ({ entrants }) => formatCount(entrants) },
          { head: 'Best score', class: 'number wide-only', cell: ({ bestScore }) => <Score value={bestScore} /> },
          viewer !== null && { head: 'My result', class: 'number', cell: (problem) => <MyResult problem={problem} /> },
        ]}
      />
    </Live>
  );
}
