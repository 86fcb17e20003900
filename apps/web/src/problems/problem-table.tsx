import type { ProblemRow, ProblemSummary, Topic } from '@podium/core';
import { Exact } from '@podium/judge';
import type { VNode } from 'preact';
import {
  Badge,
  Dash,
  digestOf,
  Empty,
  formatCount,
  Live,
  Progress,
  Score,
  shared,
  Table,
  usePage,
  withQuery,
} from '../ui/index.ts';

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

/** `solved` knows of results that are not on the board. */
export function MyResult({ problem: { mine, scoring }, solved }: Props & { solved?: boolean }): VNode {
  const isExact = scoring?.kind === 'exact';
  const hasFullMarks = isExact && mine && scoring.points !== null && new Exact(mine.score).gte(scoring.points);
  if (hasFullMarks || (solved && (isExact || !mine))) return <Badge tone="good">✓ Solved</Badge>;
  if (!mine) return <Dash />;
  return (
    <>
      <Score value={mine.score} /> <span class="muted">#{mine.rank}</span>
    </>
  );
}

export function Tags({ tags }: { tags: string[] }): VNode {
  return (
    <span class="tags">
      {tags.map((tag) => (
        <a href={withQuery('/problems', { tag })} dir="auto">
          {tag}
        </a>
      ))}
    </span>
  );
}

function Name({ problem }: Props): VNode {
  const { slug, title, source, hidden, contest, tags } = problem;
  return (
    <div class="problem-name">
      <div>
        <a href={`/problems/${slug}`}>{title}</a> {hidden && !contest && <Badge tone="warn">Hidden</Badge>}
        {contest && <Badge tone="warn">In a contest</Badge>}
      </div>
      {problem.ready ? source && <small class="muted">{source}</small> : <Preparation problem={problem} />}
      {tags.length > 0 && <Tags tags={tags} />}
    </div>
  );
}

const Rows = shared(
  ({ problems, isUser }: { problems: ProblemRow[]; isUser: boolean }) => (
    <Table
      label="Problems"
      rows={problems}
      rowProps={({ slug }) => ({ id: `problem-${slug}` })}
      columns={[
        { head: 'Problem', class: 'grow', cell: (problem) => <Name problem={problem} /> },
        { head: 'Kind', class: isUser ? 'wide-only' : undefined, cell: (problem) => <Kind problem={problem} /> },
        { head: 'Entrants', class: 'number wide-only', cell: ({ entrants }) => formatCount(entrants) },
        { head: 'Best score', class: 'number wide-only', cell: ({ bestScore }) => <Score value={bestScore} /> },
        isUser && { head: 'My result', class: 'number', cell: (row) => <MyResult problem={row} solved={row.solved} /> },
      ]}
    />
  ),
  digestOf,
);

/** `isNarrowed` says that the list may be empty although the site has problems. */
export function ProblemTable({ problems, isNarrowed }: { problems: ProblemRow[]; isNarrowed?: boolean }): VNode {
  const { viewer } = usePage();
  if (problems.length === 0 && isNarrowed) {
    return (
      <Empty title="No problem matches">
        Try fewer words, or <a href="/problems">see them all</a>.
      </Empty>
    );
  }
  const topics = problems.filter(({ ready }) => !ready).map(({ id }): Topic => `problem:${id}`);
  return (
    <Live id="problems" topics={topics.slice(0, MAX_FOLLOWED)} everySeconds={problems.length === 0 ? 5 : undefined}>
      {problems.length > 0 ? (
        <Rows problems={problems} isUser={viewer !== null} />
      ) : (
        <Empty title="No problems yet">They appear here as soon as an admin adds them.</Empty>
      )}
    </Live>
  );
}
