import type { ProblemView, StatementView } from '@podium/core';
import { fileAddress } from '@podium/judge';
import type { VNode } from 'preact';
import { statementFileBase } from '../statements/statement.tsx';
import { languageName } from '../submissions/languages.ts';
import {
  Card,
  Facts,
  formatBytes,
  formatCount,
  formatDuration,
  formatScore,
  Notice,
  Score,
  TimeLimit,
} from '../ui/index.ts';
import { MyResult, Preparation, Tags } from './problem-table.tsx';

type Props = { problem: ProblemView };
type AsideProps = Props & { statement: Pick<StatementView, 'language' | 'files'> };
type Judging = NonNullable<ProblemView['judging']>;

function scoringInWords(scoring: NonNullable<ProblemView['scoring']>, takesOutputs: boolean): string {
  const { kind, objective, ranking, onFailure, points } = scoring;
  const best = takesOutputs ? 'Your best output on each test counts' : 'Your best submission counts';
  if (kind === 'exact') {
    const most = points === null ? '' : `Up to ${formatScore(points)} ${points === '1' ? 'point' : 'points'}. `;
    return `${most}${best}, and the earlier one wins a tie.`;
  }
  const rated = takesOutputs ? `${best},` : 'Your last submission that compiled counts, test by test';
  const counts = ranking === 'relative' ? `${rated} against the best that anyone has.` : `${best}.`;
  const unranked = takesOutputs
    ? 'You are ranked once every test has an accepted output.'
    : 'A submission that fails a test is not ranked.';
  const failure = onFailure === 'zero' ? 'A failed test scores 0.' : unranked;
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
  const { limits, originalTimeMs, testCounts, interactive, task } = judging;
  const outputSize = formatBytes(limits.outputMiB * 2 ** 20);
  const scored = formatCount(testCounts.open + testCounts.provisional + testCounts.final);
  if (task.kind === 'outputs') return <Facts facts={{ 'Each output': outputSize, 'Scored tests': scored }} />;
  const ownLimits = judging.languageLimits.map(({ language, timeMs, memoryMiB }) => [
    `In ${languageName(language)}`,
    `${formatDuration(timeMs)}, ${formatBytes(memoryMiB * 2 ** 20)}`,
  ]);
  const facts = {
    'CPU time': <TimeLimit timeMs={limits.timeMs} originalTimeMs={originalTimeMs} />,
    Memory: formatBytes(limits.memoryMiB * 2 ** 20),
    ...Object.fromEntries(ownLimits),
    'Output size': outputSize,
    'Source size': formatBytes(limits.sourceBytes),
    'Scored tests': scored,
    Input: interactive ? 'Interactive' : streamOf(judging, 'input'),
    Output: streamOf(judging, 'output'),
  };
  return <Facts facts={facts} />;
}

function Downloads({ problem, statement }: AsideProps): VNode | null {
  const { slug, judging } = problem;
  const attachments = statement.files.filter((name) => !/\.(png|jpe?g|gif|svg|webp)$/i.test(name));
  const { sample = 0, open = 0 } = judging?.testCounts ?? {};
  const count = judging?.publicTests.length ?? 0;
  if (attachments.length + count === 0) return null;
  const others =
    judging?.task.kind === 'outputs'
      ? formatCount(count - sample, 'input')
      : open > 0 && formatCount(open, 'open test');
  const tests = [sample > 0 && formatCount(sample, 'sample'), others];
  return (
    <Card title="Downloads">
      <ul class="plain-list">
        {count > 0 && (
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
  const takesOutputs = judging?.task.kind === 'outputs';
  const standing = {
    Contest: contest && <a href={`/contests/${contest.slug}`}>{contest.title}</a>,
    Entrants: formatCount(entrants),
    'Best score': bestScore && <Score value={bestScore} />,
    'My result': mine && <MyResult problem={problem} />,
    'Joint board': jointBoard && <a href={`/leaderboard/${jointBoard.slug}`}>{jointBoard.title}</a>,
  };
  return (
    <>
      {judging && (judging.task.kind !== 'plain' || judging.task.harness !== 'none') && (
        <Card title={judging.task.name}>
          <small class="muted">{judging.task.description}</small>
        </Card>
      )}
      {judging ? (
        <Card title="Limits">
          <Limits judging={judging} />
          <a class="button primary" href={`/problems/${slug}/submit`}>
            {takesOutputs ? 'Submit outputs' : 'Submit a solution'}
          </a>
        </Card>
      ) : (
        <NotReady problem={problem} />
      )}
      {scoring && (
        <Card title="Ranking">
          <small class="muted">{scoringInWords(scoring, takesOutputs)}</small>
          <Facts facts={standing} />
        </Card>
      )}
      <Downloads problem={problem} statement={statement} />
      {problem.tags.length > 0 && (
        <details class="folded">
          <summary>Tags</summary>
          <Tags tags={problem.tags} />
        </details>
      )}
      {source && <small class="muted">From {source}</small>}
    </>
  );
}
