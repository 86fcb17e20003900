import type { Page, SubmissionSummary, Topic } from '@podium/core';
import { OUTPUTS } from '@podium/judge';
import type { VNode } from 'preact';
import {
  Badge,
  Dash,
  formatDuration,
  Live,
  Pagination,
  Score,
  Table,
  Time,
  UserLink,
  VerdictBadge,
} from '../ui/index.ts';
import { languageName } from './languages.ts';

export const ROWS_A_PAGE = 50;

/** A problem's event comes whenever a practice submission to it is judged. One of a contest has only its own. */
export function pendingTopics(submissions: SubmissionSummary[]): Topic[] {
  const pending = submissions.filter(({ status }) => status !== 'done');
  return [
    ...new Set(
      pending.map(({ id, problemId, contest }): Topic => (contest ? `submission:${id}` : `problem:${problemId}`)),
    ),
  ];
}

interface SubmissionTableProps {
  page: Page<SubmissionSummary>;
  /** The columns that would say the same in every row. */
  without?: ('problem' | 'user')[];
  empty: VNode;
}

export function SubmissionTable({ page: { items, next }, without = [], empty }: SubmissionTableProps): VNode {
  return (
    <Live id="submissions" topics={pendingTopics(items)}>
      <Table
        label="Submissions"
        rows={items}
        rowProps={({ id }) => ({ id: `submission-${id}` })}
        empty={empty}
        columns={[
          { head: 'Number', cell: ({ id }) => <a href={`/submissions/${id}`}>#{id}</a> },
          {
            head: 'Verdict',
            cell: ({ id, verdict, partial, status }) => (
              <a href={`/submissions/${id}`} tabIndex={-1}>
                <VerdictBadge verdict={verdict} partial={partial} status={status} short={without.length < 2} />
              </a>
            ),
          },
          !without.includes('problem') && {
            head: 'Problem',
            class: 'grow below',
            cell: ({ problem, problemTitle }) => <a href={`/problems/${problem}`}>{problemTitle}</a>,
          },
          !without.includes('user') && { head: 'User', cell: ({ user }) => <UserLink name={user} /> },
          {
            head: 'Score',
            class: 'number',
            cell: ({ score, ignored }) => (ignored ? <Badge>Ignored</Badge> : <Score value={score} />),
          },
          {
            head: 'Time',
            class: 'number wide-only',
            cell: ({ timeMs, language }) =>
              timeMs === null || language === OUTPUTS ? <Dash /> : formatDuration(timeMs),
          },
          { head: 'Language', class: 'wide-only', cell: ({ language }) => languageName(language) },
          { head: 'Sent', class: 'muted wide-only', cell: ({ createdAt }) => <Time value={createdAt} relative /> },
        ]}
      />
      <Pagination next={next} />
    </Live>
  );
}
