import {
  canHandOver,
  deleteProblem,
  findManagedProblem,
  getProblem,
  listTestSets,
  type ProblemView,
  pageQuery,
  reimportProblem,
  type TestSetSummary,
  updateProblem,
  uploadTestSet,
} from '@podium/core';
import type { VNode } from 'preact';
import { z } from 'zod';
import { bySlug, form, page, type Route, redirect } from '../http/index.ts';
import {
  ActionButton,
  Card,
  Input,
  Live,
  Notice,
  Pagination,
  ProblemLayout,
  Section,
  Table,
  Time,
} from '../ui/index.ts';
import { OwnerLink } from './owners.tsx';
import { BinaryOption, managePath, StateBadge, TestFilesInput, testSetPath, UploadForm } from './parts.tsx';
import { MANY_FILES, ONE_ARCHIVE, readingOptions } from './uploads.ts';

function TestSetTable({ sets }: { sets: TestSetSummary[] }): VNode {
  return (
    <Table
      label="Test sets"
      rows={sets}
      columns={[
        { head: 'Version', cell: ({ id, version }) => <a href={testSetPath(id)}>Version {version}</a> },
        { head: 'State', cell: ({ state }) => <StateBadge state={state} /> },
        { head: 'From', class: 'grow', cell: ({ origin }) => origin },
        { head: 'Made', class: 'muted wide-only', cell: ({ createdAt }) => <Time value={createdAt} relative /> },
      ]}
    />
  );
}

interface ActionsProps {
  problem: ProblemView;
  published?: TestSetSummary;
  showsOwner: boolean;
}

function Actions({ problem, published, showsOwner }: ActionsProps): VNode {
  const { slug, title, hidden, ready } = problem;
  const path = managePath(slug);
  return (
    <div class="row">
      <a class="button small" href={`${path}/edit`}>
        Edit the statement
      </a>
      <a class="button small" href={`${path}/editorial`}>
        Tags and editorial
      </a>
      {published && (
        <a class="button small" href={`${testSetPath(published.id)}/languages`}>
          Choose languages
        </a>
      )}
      <ActionButton
        action={`${path}/visibility`}
        values={{ hidden: String(!hidden) }}
        look={hidden ? 'small primary' : 'small'}
      >
        {hidden ? 'Show to everyone' : 'Hide'}
      </ActionButton>
      <a class="button small" href={`${path}/similarity`}>
        Similar sources
      </a>
      <a class="button small" href={`/admin/rejudge?problem=${slug}`}>
        Rejudge
      </a>
      {ready && (
        <a class="button small" href={`${path}/export`}>
          Export as an ICPC package
        </a>
      )}
      {showsOwner && <OwnerLink kind="problem" slug={slug} />}
      <ActionButton
        action={`${path}/delete`}
        confirm={`Delete ${title}, with all of its tests?`}
        look="small quiet danger"
      >
        Delete
      </ActionButton>
    </div>
  );
}

const managePage = page({
  path: '/admin/problems/:slug',
  access: 'organiser',
  params: bySlug,
  query: pageQuery,
  async handle({ core, viewer, params: { slug }, query }) {
    await findManagedProblem(core.db, viewer, slug);
    const problem = await getProblem(core, viewer, slug);
    const { items, next } = await listTestSets(core, viewer, slug, query);
    const { contest, hidden } = problem;
    return (
      <ProblemLayout problem={problem} part="Manage">
        {contest && (
          <Notice>
            <a href={`/contests/${contest.slug}`}>{contest.title}</a> decides who sees this problem, until it publishes
            its results.
          </Notice>
        )}
        {hidden && !contest && <Notice tone="warn">This problem is hidden: only its owner and admins see it.</Notice>}
        <Actions
          problem={problem}
          published={items.find(({ state }) => state === 'published')}
          showsOwner={await canHandOver(core, viewer)}
        />
        <Section title="Test sets">
          <Live id="test-sets" topics={[`problem:${problem.id}`]}>
            <TestSetTable sets={items} />
          </Live>
          <Pagination next={next} />
        </Section>
        <div class="columns">
          <Card title="Upload new tests">
            <p class="muted">
              They become a draft, with the present limits, checker and scoring. Nothing changes until you publish it.
            </p>
            <UploadForm action={`${managePath(slug)}/test-sets`} button="Upload">
              <TestFilesInput />
              <BinaryOption />
            </UploadForm>
          </Card>
          <Card title="Import a newer package">
            <p class="muted">Its statement is shown at once. Its tests, limits and programs become a draft.</p>
            <UploadForm action={`${managePath(slug)}/package`} button="Import">
              <Input label="Package" name="file" type="file" required />
              <BinaryOption />
            </UploadForm>
          </Card>
        </div>
      </ProblemLayout>
    );
  },
});

const onThisPage = { access: 'organiser', params: bySlug, retry: managePage } as const;

export const manageProblemRoutes: Route[] = [
  managePage,
  form({
    ...onThisPage,
    path: '/admin/problems/:slug/test-sets',
    body: readingOptions,
    upload: MANY_FILES,
    handle: async ({ core, viewer, params, files, body }) =>
      redirect(testSetPath((await uploadTestSet(core, viewer, params.slug, files, body)).id)),
  }),
  form({
    ...onThisPage,
    path: '/admin/problems/:slug/package',
    body: readingOptions,
    upload: ONE_ARCHIVE,
    handle: async ({ core, viewer, params, files, body }) =>
      redirect(testSetPath((await reimportProblem(core, viewer, params.slug, files[0], body)).id)),
  }),
  form({
    ...onThisPage,
    path: '/admin/problems/:slug/visibility',
    body: z.object({ hidden: z.stringbool() }),
    async handle({ core, viewer, params: { slug }, body }) {
      await updateProblem(core, viewer, slug, body);
      return redirect(managePath(slug), body.hidden ? undefined : 'The problem is no longer hidden.');
    },
  }),
  form({
    ...onThisPage,
    path: '/admin/problems/:slug/delete',
    async handle({ core, viewer, params: { slug } }) {
      await deleteProblem(core, viewer, slug);
      return redirect('/admin/problems', `${slug} is deleted.`);
    },
  }),
];
