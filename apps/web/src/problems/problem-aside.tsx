import type { ProblemView, StatementView } from '@podium/core';
import { fileAddress } from '@podium/judge';
import type { VNode } from 'preact';
import { statementFileBase } from '../statements/statement.tsx';
import { Card, Facts, formatBytes, formatCount, formatScore, Notice, Score, TimeLimit } from '../ui/index.ts';
import { MyResult, Preparation } from './problem-table.tsx';

type Props = { problem: ProblemView };
type AsideProps = Props & { statement: Pick<StatementView, 'language' | 'files'> };
type Judging = NonNullable<ProblemView['judging']>;

function scoringInWords({ kind, objective, ranking, onFailure, points }: NonNullable<ProblemView['scoring']>): string {
  if (kind === 'exact') {
    const most = points === null ? '' : `Up to ${formatScore(points)} ${points === '1' ? 'point' : 'points'}. `;
    return `${most}Your best submission counts, and the earlier one wins a tie.`;
  }
  const counts =
    ranking === 'relative'
      ? 'Your last submission that compiled counts, test by test against the best that anyone has.'
      : 'Your best submission counts.';
  const failure = onFailure === 'zero' ? 'A failed test scores 0.' : 'A submission that fails a test is not ranked.';
  return `${objective === 'min' ? 'Lower' : 'Higher'} is better. ${counts} ${failure}`;
}

function streamOf({ io }: Judging, end: 'input' | 'output'): VNode | null {
  if (!io?.[end]) return null;
  return (
    <>
      <code>{io[end]}</code>
      {io.standardStreams && ` or ${end === 'input' ? 'stdin' : 'stdout'}`}
    </>
  );
}

function Limits({ judging }: { judging: Judging }): VNode {
  const { limits, originalTimeMs, testCounts, interactive } = judging;
  const facts = {
    'CPU time': <TimeLimit timeMs={limits.timeMs} originalTimeMs={originalTimeMs} />,
    Memory: formatBytes(limits.memoryMiB * 2 ** 20),
    'Output size': formatBytes(limits.outputMiB * 2 ** 20),
    'Source size': formatBytes(limits.sourceBytes),
    'Scored tests': formatCount(testCounts.open + testCounts.provisional + testCounts.final),
    Input: interactive ? 'Interactive' : streamOf(judging, 'input'),
    Output: streamOf(judging, 'output'),
  };
  return <Facts facts={facts} />;
}

function Downloads({ problem, statement }: AsideProps): VNode | null {
  const { slug, judging } = problem;
  const attachments = statement.files.filter((name) => !/\.(png|jpe?g|gif|svg|webp)$/i.test(name));
  const { sample = 0, open = 0 } = judging?.testCounts ?? {};
  if (attachments.length + sample + open === 0) return null;
  const tests = [sample > 0 && formatCount(sample, 'sample'), open > 0 && formatCount(open, 'open test')];
  return (
    <Card title="Downloads">
      <ul class="plain-list">
        {sample + open > 0 && (
          <li>
            <a href={`/problems/${slug}/tests.zip`}>{tests.filter(Boolean).join(' and ')}</a>{' '}
            <span class="muted">zip</span>
          </li>
        )}
        {attachments.map((name) => (
          <li>
            <a href={fileAddress(statementFileBase(problem, statement.language), name)}>{name}</a>
          </li>
        ))}
      </ul>
    </Card>
  );
}

export function NotReady({ problem }: Props): VNode {
  return (
    <Card title="Not ready yet">
      <p class="muted">It takes submissions once its tests are made. This page keeps itself up to date.</p>
      <Preparation problem={problem} />
      {problem.preparation?.error && <Notice tone="bad">{problem.preparation.error}</Notice>}
    </Card>
  );
}

export function ProblemAside({ problem, statement }: AsideProps): VNode {
  const { slug, judging, scoring, contest, jointBoard, mine, bestScore, entrants, source } = problem;
  const standing = {
    Contest: contest && <a href={`/contests/${contest.slug}`}>{contest.title}</a>,
    Entrants: formatCount(entrants),
    'Best score': bestScore && <Score value={bestScore} />,
    'My result': mine && <MyResult problem={problem} />,
    'Joint board': jointBoard && <a href={`/leaderboard/${jointBoard.slug}`}>{jointBoard.title}</a>,
  };
  return (
    <>
      {judging ? (
        <Card title="Limits">
          <Limits judging={judging} />
          <a class="button primary" href={`/problems/${slug}/submit`}>
            Submit a solution
          </a>
        </Card>
      ) : (
        <NotReady problem={problem} />
      )}
      {scoring && (
        <Card title="Ranking">
          <small class="muted">{scoringInWords(scoring)}</small>
          <Facts facts={standing} />
        </Card>
      )}
      <Downloads problem={problem} statement={statement} />
      {source && <small class="muted">From {source}</small>}
    </>
  );
}
