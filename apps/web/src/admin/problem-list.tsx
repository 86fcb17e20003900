import {
  importCollection,
  importProblem,
  installedTestlib,
  installTestlib,
  isAdmin,
  isCollection,
  keepImportReport,
  listProblems,
  type ProblemSummary,
  problemQuery,
} from '@podium/core';
import type { VNode } from 'preact';
import { form, page, type Route, redirect } from '../http/index.ts';
import { AdminLayout, Badge, Card, Checkbox, Empty, FilterForm, Input, Live, Pagination, Table } from '../ui/index.ts';
import { importPath } from './import-report.tsx';
import { BinaryOption, FORMAT_LIST, managePath, testSetPath, UploadForm } from './parts.tsx';
import { collectionOptions } from './problems-api.ts';
import { ONE_ARCHIVE, PROGRAMS } from './uploads.ts';

function Readiness({ problem: { preparation, contest, hidden } }: { problem: ProblemSummary }): VNode {
  if (preparation) return preparation.failed ? <Badge tone="bad">Failed</Badge> : <Badge>Preparing</Badge>;
  if (contest) return <Badge tone="info">In a contest</Badge>;
  return hidden ? <Badge tone="warn">Hidden</Badge> : <Badge tone="good">Public</Badge>;
}

function ImportCard(): VNode {
  return (
    <Card title="Import problems or a contest">
      <UploadForm action="/admin/import" button="Import">
        <Input
          label="Package"
          name="file"
          type="file"
          required
          hint={`A zip, a tar.gz or an XML file, of one problem or many: ${FORMAT_LIST}. A contest.yaml or contest.xml in it makes the contest too.`}
        />
        <Input
          label="Slug"
          name="slug"
          hint="The name in the address of the one problem, or of the contest. By default, its own."
        />
        <Checkbox
          name="hidden"
          label="Keep it hidden"
          hint="Only you and admins see it, until you show it or its contest starts."
        />
        <BinaryOption />
        <Checkbox
          name="replaceStatements"
          label="Replace statements"
          hint="When you import many problems again. Changed tests always become drafts."
        />
      </UploadForm>
    </Card>
  );
}

function TestlibCard({ installed }: { installed: boolean }): VNode {
  return (
    <Card title="testlib.h" actions={installed ? <Badge tone="good">Installed</Badge> : <Badge>Not installed</Badge>}>
      <p class="muted">
        Many checkers include this header, and some packages leave it out. Those use the one that you install here.
      </p>
      <UploadForm action="/admin/testlib" button="Install">
        <Input label="Header" name="file" type="file" required />
      </UploadForm>
    </Card>
  );
}

const listPage = page({
  path: '/admin/problems',
  access: 'organiser',
  query: problemQuery.pick({ cursor: true, limit: true, search: true }),
  async handle({ core, viewer, query }) {
    const { items, next } = await listProblems(core, viewer, { ...query, managed: 'true' });
    const installed = (await installedTestlib(core)) !== undefined;
    const actions = (
      <>
        <a class="button" href="/admin/rejudge">
          Rejudge
        </a>
        <a class="button primary" href="/admin/new-problem">
          New problem
        </a>
      </>
    );
    return (
      <AdminLayout title="Problems" actions={actions}>
        {(next !== null || query.search || query.cursor) && (
          <FilterForm button="Search">
            <Input label="Title, slug or tag" name="search" type="search" value={query.search} />
          </FilterForm>
        )}
        <Live id="problems" topics={items.filter(({ ready }) => !ready).map(({ id }) => `problem:${id}` as const)}>
          <Table
            label="Problems"
            rows={items}
            empty={
              <Empty title={query.search ? 'No problem fits' : 'No problems yet'}>
                Import a package below, or make a new problem.
              </Empty>
            }
            columns={[
              { head: 'Problem', class: 'grow', cell: ({ slug, title }) => <a href={managePath(slug)}>{title}</a> },
              { head: 'Slug', class: 'muted wide-only', cell: ({ slug }) => slug },
              {
                head: 'Kind',
                class: 'wide-only',
                cell: ({ scoring }) => scoring && (scoring.kind === 'exact' ? 'Exact' : 'Challenge'),
              },
              { head: 'State', cell: (problem) => <Readiness problem={problem} /> },
            ]}
          />
        </Live>
        <Pagination next={next} />
        <div class="columns" id="import">
          <ImportCard />
          {isAdmin(viewer) && <TestlibCard installed={installed} />}
        </div>
      </AdminLayout>
    );
  },
});

export const adminProblemListRoutes: Route[] = [
  listPage,
  form({
    path: '/admin/import',
    access: 'organiser',
    body: collectionOptions,
    upload: ONE_ARCHIVE,
    retry: listPage,
    async handle({ core, viewer, files: [file], body }) {
      if (await isCollection(core, viewer, file, body)) {
        return redirect(importPath(await keepImportReport(core, await importCollection(core, viewer, file, body))));
      }
      return redirect(testSetPath((await importProblem(core, viewer, file, body)).testSetId));
    },
  }),
  form({
    path: '/admin/testlib',
    access: 'admin',
    upload: PROGRAMS,
    retry: listPage,
    async handle({ core, viewer, files }) {
      await installTestlib(core, viewer, files[0]);
      return redirect('/admin/problems', 'testlib.h is installed.');
    },
  }),
];
