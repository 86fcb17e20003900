import { isAdmin, type Lane, type StatusView, statusView, systemStatus } from '@podium/core';
import type { VNode } from 'preact';
import { api, page, type Route, redirect } from '../http/index.ts';
import { languageName } from '../submissions/languages.ts';
import {
  AdminLayout,
  Card,
  Dash,
  Empty,
  Facts,
  formatCount,
  formatDuration,
  Live,
  Notice,
  Section,
  Table,
  Time,
} from '../ui/index.ts';

const REFRESH_SECONDS = 3;

const LANE_MEANINGS: Record<Lane, string> = {
  live: 'Each user’s oldest unfinished submission, and runs',
  backlog: 'Their further submissions, and uploaded test sets',
  suspect: 'Work that was cut short twice, taken one at a time',
  rejudge: 'Submissions being judged again',
  setup: 'The built-in problems’ tests',
  marks: 'Reference solvers, for the leaderboards',
};

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

function Headlines({ status: { lanes, waits, workers } }: { status: StatusView }): VNode {
  const wait = (milliseconds: number): VNode | string => (waits.count > 0 ? formatDuration(milliseconds) : <Dash />);
  const facts = {
    Waiting: formatCount(sum(lanes.map(({ queued }) => queued))),
    Judging: formatCount(sum(lanes.map(({ judging }) => judging))),
    Slots: formatCount(sum(workers.map(({ slots }) => slots))),
    'Median wait': wait(waits.medianMs),
    '95th percentile': wait(waits.p95Ms),
    'Longest wait': wait(waits.maxMs),
  };
  return (
    <Card>
      <Facts facts={facts} large />
      <small class="muted">
        A wait runs from submitting to the start of judging. These are of the last hour’s{' '}
        {formatCount(waits.count, 'submission')}.
      </small>
    </Card>
  );
}

function Queue({ status: { lanes, backend } }: { status: StatusView }): VNode {
  return (
    <Section title="Queue" actions={<span class="muted">On {backend === 'redis' ? 'Redis' : 'Postgres'}</span>}>
      <Table
        label="Lanes of the queue"
        rows={lanes}
        columns={[
          { head: 'Lane', cell: ({ lane }) => lane },
          { head: 'Holds', class: 'grow wide-only muted', cell: ({ lane }) => LANE_MEANINGS[lane as Lane] },
          { head: 'Waiting', class: 'number', cell: ({ queued }) => formatCount(queued) },
          { head: 'Judging', class: 'number', cell: ({ judging }) => formatCount(judging) },
          {
            head: 'Oldest',
            class: 'number',
            cell: ({ queued, oldestWaitMs }) => (queued > 0 ? formatDuration(oldestWaitMs) : <Dash />),
          },
        ]}
      />
    </Section>
  );
}

function Speed({ speed, workloadMs }: StatusView['workers'][number]): VNode {
  if (speed === null || workloadMs === null) return <Dash />;
  return (
    <span title="Compared with the fastest worker, by the CPU time of one fixed workload">
      {Math.round(100 * speed)}% <span class="muted wide-only">({formatDuration(workloadMs)})</span>
    </span>
  );
}

function Workers({ status: { workers } }: { status: StatusView }): VNode {
  return (
    <Section title="Workers">
      <Table
        label="Running workers"
        rows={workers}
        empty={<Empty title="None is running" />}
        columns={[
          { head: 'Host', cell: ({ host }) => host },
          { head: 'Slots', class: 'number', cell: ({ slots }) => slots },
          { head: 'Speed', class: 'number', cell: (worker) => <Speed {...worker} /> },
          { head: 'Languages', class: 'grow', cell: ({ languages }) => languages.map(languageName).join(', ') },
          { head: 'Started', class: 'muted wide-only', cell: ({ startedAt }) => <Time value={startedAt} relative /> },
        ]}
      />
    </Section>
  );
}

function JudgeErrors({ status: { judgeErrors } }: { status: StatusView }): VNode {
  return (
    <Section title="Judge errors">
      <Table
        label="Submissions with a judge error"
        rows={judgeErrors}
        empty={<Empty title="None">A submission that the judge or a checker fails on is listed here.</Empty>}
        columns={[
          { head: 'Number', cell: ({ submissionId: id }) => <a href={`/submissions/${id}`}>#{id}</a> },
          { head: 'Problem', cell: ({ problem }) => <a href={`/admin/problems/${problem}`}>{problem}</a> },
          { head: 'Cause', class: 'grow', cell: ({ message }) => <div class="message">{message}</div> },
          { head: 'When', class: 'muted wide-only', cell: ({ finishedAt }) => <Time value={finishedAt} relative /> },
        ]}
      />
    </Section>
  );
}

export const adminStatusRoutes: Route[] = [
  page({
    path: '/admin',
    access: 'organiser',
    async handle({ core, viewer }) {
      if (!isAdmin(viewer)) return redirect('/admin/contests');
      const status = await systemStatus(core, viewer);
      return (
        <AdminLayout title="Status">
          <Live id="status" everySeconds={REFRESH_SECONDS}>
            {status.workers.length === 0 && (
              <Notice tone="warn">
                No worker is running, so nothing is being judged. Submissions are kept until <code>podium worker</code>{' '}
                starts.
              </Notice>
            )}
            {status.speedWarning && <Notice tone="warn">{status.speedWarning}</Notice>}
            <Headlines status={status} />
            <Queue status={status} />
            <Workers status={status} />
            <JudgeErrors status={status} />
          </Live>
        </AdminLayout>
      );
    },
  }),
  api({
    method: 'get',
    path: '/status',
    access: 'admin',
    summary: 'Queue depth, waits, workers and judge errors',
    reply: statusView,
    handle: ({ core, viewer }) => systemStatus(core, viewer),
  }),
];
