import { getImportReport, type ImportedContest, type ImportedProblem, type ImportedSet } from '@podium/core';
import type { BlobRef } from '@podium/judge';
import type { VNode } from 'preact';
import { z } from 'zod';
import { page, type Route } from '../http/index.ts';
import {
  AdminLayout,
  Badge,
  Card,
  formatCount,
  Live,
  Notice,
  Section,
  Table,
  TextBlock,
  type Tone,
} from '../ui/index.ts';
import { managePath, StateBadge, testSetPath } from './parts.tsx';

const REFRESH_SECONDS = 3;

const OUTCOMES: Record<ImportedProblem['outcome'], [label: string, tone: Tone]> = {
  added: ['Added', 'good'],
  updated: ['Updated', 'info'],
  unchanged: ['Unchanged', 'neutral'],
  failed: ['Not imported', 'bad'],
};

export function importPath({ sha256, size }: BlobRef): string {
  return `/admin/imports/${sha256}/${size}`;
}

function Outcome({ outcome }: Pick<ImportedProblem, 'outcome'>): VNode {
  const [label, tone] = OUTCOMES[outcome];
  return <Badge tone={tone}>{label}</Badge>;
}

function Contest({ contest: { path, slug, title, outcome, problems, notes } }: { contest: ImportedContest }): VNode {
  const actions = (
    <>
      <Outcome outcome={outcome} />
      {slug && (
        <a class="button small primary" href={`/admin/contests/${slug}`}>
          Manage
        </a>
      )}
    </>
  );
  return (
    <Card title={`Contest: ${title ?? path}`} actions={actions}>
      {problems.length > 0 && <p>Its problems, in order: {problems.join(', ')}.</p>}
      <ul class="notes">
        {notes.map((note) => (
          <li>{note}</li>
        ))}
      </ul>
    </Card>
  );
}

type Row = ImportedProblem & { set?: ImportedSet };

function Name({ row: { slug, title, path } }: { row: Row }): VNode {
  return (
    <>
      {slug && <a href={managePath(slug)}>{title}</a>}
      <div class={slug ? 'muted' : undefined}>{path}</div>
    </>
  );
}

function Notes({ row: { notes, set, testSetId, hidden } }: { row: Row }): VNode {
  return (
    <>
      {[hidden ? 'Hidden.' : [], notes, set?.error ?? []].flat().join(' ')}{' '}
      {set && testSetId !== null && set.warnings > 0 && (
        <a href={testSetPath(testSetId)}>{formatCount(set.warnings, 'warning')}</a>
      )}
    </>
  );
}

function Problems({ rows }: { rows: Row[] }): VNode {
  return (
    <Table
      label="Problems"
      rows={rows}
      columns={[
        { head: 'Problem', class: 'wraps', cell: (row) => <Name row={row} /> },
        { head: 'Slug', class: 'muted wide-only', cell: ({ slug }) => slug },
        { head: 'Result', cell: ({ outcome }) => <Outcome outcome={outcome} /> },
        { head: 'Tests', cell: ({ set }) => set && <StateBadge state={set.state} /> },
        { head: 'Notes', class: 'grow below', cell: (row) => <Notes row={row} /> },
      ]}
    />
  );
}

export const importReportRoutes: Route[] = [
  page({
    path: '/admin/imports/:sha256/:size',
    access: 'organiser',
    params: z.object({ sha256: z.string().regex(/^[0-9a-f]{64}$/), size: z.coerce.number().int().min(0) }),
    async handle({ core, viewer, params }) {
      const { report, sets } = await getImportReport(core, viewer, params);
      const rows = report.problems.map((problem) => ({ ...problem, set: sets.get(problem.testSetId ?? 0) }));
      const counts = [...Map.groupBy(rows, ({ outcome }) => OUTCOMES[outcome][0].toLowerCase())];
      const summary = counts.map(([outcome, some]) => `${some.length} ${outcome}`).join(', ');
      const isPreparing = rows.some(({ set }) => set?.state === 'preparing');
      return (
        <AdminLayout
          under="/admin/problems"
          title={`Import of ${report.name}`}
          lead={`${formatCount(rows.length, 'problem')}: ${summary}.`}
        >
          {report.warnings.map((warning) => (
            <Notice tone="warn">{warning}</Notice>
          ))}
          {report.contests.map((contest) => (
            <Contest contest={contest} />
          ))}
          <Section title="Problems">
            <Live id="imported" everySeconds={isPreparing ? REFRESH_SECONDS : undefined}>
              <Problems rows={rows} />
            </Live>
          </Section>
          {report.ignoredFiles.length > 0 && (
            <TextBlock title="Ignored files and keys" text={report.ignoredFiles.join('\n')} />
          )}
        </AdminLayout>
      );
    },
  }),
];
