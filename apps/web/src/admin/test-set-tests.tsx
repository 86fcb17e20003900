import {
  discardTestSet,
  fitTimeLimit,
  getTask,
  getTestSet,
  publishTestSet,
  rejudgeProgress,
  type TestSetView,
} from '@podium/core';
import type { VNode } from 'preact';
import { z } from 'zod';
import { byId, form, page, type Route, redirect } from '../http/index.ts';
import {
  ActionButton,
  Card,
  Dash,
  Facts,
  formatBytes,
  formatDuration,
  Notice,
  Pagination,
  Progress,
  Score,
  Section,
  Table,
  TextBlock,
  TimeLimit,
  withQuery,
} from '../ui/index.ts';
import { managePath, testSetPath } from './parts.tsx';
import { TestSetLayout } from './test-set-layout.tsx';
import { TaskFacts } from './test-set-task.tsx';
import { sendTestFile, testFileQuery } from './test-sets-api.ts';

const TESTS_A_PAGE = 200;

export const ROLE_NAMES = { sample: 'Sample', open: 'Open', provisional: 'Provisional', final: 'Final' };

export const AGGREGATE_NAMES: Record<string, string> = {
  all: 'All or nothing',
  sum: 'Sum',
  mean: 'Mean',
  min: 'The worst',
  max: 'The best',
  product: 'Product',
};

export const testsQuery = z.object({ cursor: z.coerce.number().int().min(0).default(0) });

export function pageOfTests(
  { tests }: TestSetView,
  cursor: number,
): { tests: TestSetView['tests']; next: string | null } {
  const end = cursor + TESTS_A_PAGE;
  return { tests: tests.slice(cursor, end), next: end < tests.length ? String(end) : null };
}

function Figures({ set: { testCount, tests, limits, originalTimeMs, groups, scoring } }: { set: TestSetView }): VNode {
  const facts = {
    'Secret tests': testCount,
    Samples: tests.length - testCount,
    Points: groups[0].points !== null && <Score value={groups[0].points} />,
    Objective: scoring.kind === 'challenge' && (scoring.objective === 'min' ? 'Minimise' : 'Maximise'),
    Time: <TimeLimit timeMs={limits.timeMs} originalTimeMs={originalTimeMs} />,
    Memory: formatBytes(limits.memoryMiB * 2 ** 20),
  };
  return (
    <Card>
      <Facts large facts={facts} />
    </Card>
  );
}

function FittingOffer({ set: { id, fittingTimeMs } }: { set: TestSetView }): VNode | null {
  if (fittingTimeMs === null) return null;
  return (
    <div class="row">
      <ActionButton action={`${testSetPath(id)}/fit-time-limit`} look="plain">
        Open a draft with a limit of {formatDuration(fittingTimeMs)}
      </ActionButton>
    </div>
  );
}

function Groups({ groups }: Pick<TestSetView, 'groups'>): VNode {
  return (
    <Section title="Groups">
      <Table
        label="Groups"
        rows={groups}
        columns={[
          { head: 'Group', class: 'grow', cell: ({ name }) => name },
          { head: 'Members', class: 'number', cell: ({ members }) => members },
          { head: 'Scored by', cell: ({ aggregate }) => AGGREGATE_NAMES[aggregate] },
          { head: 'Needs', class: 'wide-only', cell: ({ requires }) => requires.join(', ') || <Dash /> },
          { head: 'Points', class: 'number', cell: ({ points }) => <Score value={points} /> },
        ]}
      />
    </Section>
  );
}

function Tests({ set, cursor }: { set: TestSetView; cursor: number }): VNode {
  const { tests, next } = pageOfTests(set, cursor);
  const link = (test: string, file: 'input' | 'answer', name: string | null, bytes: number | null): VNode =>
    bytes ? (
      <a href={withQuery(`${testSetPath(set.id)}/file`, { test, file })}>
        {name ?? file} <span class="muted">{formatBytes(bytes)}</span>
      </a>
    ) : (
      <Dash />
    );
  return (
    <Section title="Tests">
      <Table
        label="Tests"
        rows={tests}
        columns={[
          { head: 'Test', class: 'grow', cell: ({ name }) => name },
          { head: 'Role', cell: ({ role }) => ROLE_NAMES[role] },
          set.groups.length > 1 && { head: 'Group', class: 'wide-only', cell: ({ group }) => group ?? <Dash /> },
          { head: 'Input', cell: (test) => link(test.name, 'input', test.inputFile, test.inputBytes) },
          { head: 'Answer', cell: (test) => link(test.name, 'answer', test.answerFile, test.answerBytes) },
          set.scoring.kind === 'exact' && {
            head: 'Points',
            class: 'number',
            cell: ({ points }) => <Score value={points === '0' ? null : points} />,
          },
        ]}
      />
      <Pagination next={next} />
    </Section>
  );
}

const testsPage = page({
  path: '/admin/test-sets/:id',
  access: 'organiser',
  params: byId,
  query: testsQuery,
  async handle({ core, viewer, params, query }) {
    const set = await getTestSet(core, viewer, params.id);
    const judged = set.state === 'published' && (await rejudgeProgress(core, viewer, { problem: set.problem }));
    return (
      <TestSetLayout set={set}>
        {judged && judged.done < judged.total && (
          <Notice>
            <Progress {...judged} label="Submissions judged" />
          </Notice>
        )}
        {set.warnings.map((warning) => (
          <Notice tone="warn">{warning}</Notice>
        ))}
        <FittingOffer set={set} />
        <Figures set={set} />
        <TaskFacts task={await getTask(core, viewer, set.id)} />
        {set.groups.length > 1 && <Groups groups={set.groups} />}
        <Tests set={set} cursor={query.cursor} />
        {set.ignoredFiles.length > 0 && <TextBlock title="Ignored files and keys" text={set.ignoredFiles.join('\n')} />}
      </TestSetLayout>
    );
  },
});

export const testSetTestsRoutes: Route[] = [
  testsPage,
  page({
    path: '/admin/test-sets/:id/file',
    access: 'organiser',
    params: byId,
    query: testFileQuery,
    handle: sendTestFile,
  }),
  form({
    path: '/admin/test-sets/:id/publish',
    access: 'organiser',
    params: byId,
    retry: testsPage,
    async handle({ core, viewer, params }) {
      await publishTestSet(core, viewer, params.id);
      return redirect(testSetPath(params.id));
    },
  }),
  form({
    path: '/admin/test-sets/:id/fit-time-limit',
    access: 'organiser',
    params: byId,
    retry: testsPage,
    handle: async ({ core, viewer, params }) => redirect(testSetPath((await fitTimeLimit(core, viewer, params.id)).id)),
  }),
  form({
    path: '/admin/test-sets/:id/discard',
    access: 'organiser',
    params: byId,
    retry: testsPage,
    handle: async ({ core, viewer, params }) =>
      redirect(managePath((await discardTestSet(core, viewer, params.id)).problem), 'The draft is discarded.'),
  }),
];
