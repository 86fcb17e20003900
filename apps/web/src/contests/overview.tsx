import {
  type ContestView,
  getContest,
  joinContest,
  listContests,
  listMessages,
  listSubmissions,
  type MessagesView,
  pageQuery,
  problemLabel,
} from '@podium/core';
import type { VNode } from 'preact';
import { bySlug, form, page, type Route, redirect } from '../http/index.ts';
import { showMarkdown } from '../statements/statement.tsx';
import { ROWS_A_PAGE, SubmissionTable } from '../submissions/submission-table.tsx';
import { Card, Empty, Layout, Live, Notice, Table, Time, withQuery } from '../ui/index.ts';
import { Closed } from './closed.tsx';
import { OwnEntry, Rules } from './contest-facts.tsx';
import { ContestLayout } from './contest-layout.tsx';
import { ContestTable } from './contest-table.tsx';

function Problems({ contest }: { contest: ContestView }): VNode {
  const { problems, phase, entered, managed, windowMinutes } = contest;
  if (problems === null) return <Closed contest={contest} what="problems" />;
  // A manager who has not entered is only trying the problems out.
  const competes = phase === 'running' && (entered || (!managed && windowMinutes === null));
  const submit = (slug: string): VNode => (
    <a class="button small" href={withQuery(`/problems/${slug}/submit`, { contest: competes ? contest.slug : null })}>
      {phase === 'published' ? 'Practise' : 'Submit'}
    </a>
  );
  return (
    <Table
      label="Problems"
      rows={problems.map((problem, index) => ({ ...problem, label: problemLabel(index) }))}
      columns={[
        { head: '#', class: 'muted', cell: ({ label }) => label },
        { head: 'Problem', class: 'grow', cell: ({ slug, title }) => <a href={`/problems/${slug}`}>{title}</a> },
        phase !== 'ended' && { head: <span class="visually-hidden">Action</span>, cell: ({ slug }) => submit(slug) },
      ]}
    />
  );
}

export function Announcements({ announcements }: Pick<MessagesView, 'announcements'>): VNode {
  return (
    <>
      {announcements.map(({ text, createdAt }) => (
        <Notice>
          <p class="message">{text}</p>
          <small>
            Announced <Time value={createdAt} relative />
          </small>
        </Notice>
      ))}
    </>
  );
}

export const overviewPage = page({
  path: '/contests/:slug',
  access: 'public',
  params: bySlug,
  async handle({ core, viewer, params: { slug } }) {
    const contest = await getContest(core, viewer, slug);
    const { announcements } = await listMessages(core, viewer, slug);
    return (
      <ContestLayout contest={contest}>
        <Live id="overview" topics={[`contest-news:${contest.id}`]}>
          <Announcements announcements={announcements} />
          <div class="with-aside">
            <div class="stack">
              {contest.description && <Card>{await showMarkdown(core, contest.description)}</Card>}
              <Problems contest={contest} />
            </div>
            <div class="stack">
              <OwnEntry contest={contest} />
              <Rules contest={contest} />
            </div>
          </div>
        </Live>
      </ContestLayout>
    );
  },
});

export const overviewRoutes: Route[] = [
  overviewPage,
  page({
    path: '/contests',
    access: 'public',
    query: pageQuery,
    async handle({ core, query }) {
      const empty = (
        <Empty title="No contests yet">
          The <a href="/problems">problems</a> are open for practice meanwhile.
        </Empty>
      );
      return (
        <Layout title="Contests">
          <ContestTable page={await listContests(core, query)} base="/contests" empty={empty} />
        </Layout>
      );
    },
  }),
  page({
    path: '/contests/:slug/submissions',
    access: 'user',
    params: bySlug,
    query: pageQuery,
    async handle({ core, viewer, params: { slug }, query: { cursor } }) {
      const contest = await getContest(core, viewer, slug);
      const team = contest.entrant?.members ? contest.entrant.name : undefined;
      const mine = await listSubmissions(core, viewer, {
        contest: slug,
        ...(team === undefined ? { user: viewer.name } : { entrant: team }),
        cursor,
        limit: ROWS_A_PAGE,
      });
      return (
        <ContestLayout contest={contest} part="My submissions">
          <SubmissionTable
            page={mine}
            without={team === undefined ? ['user'] : []}
            empty={
              <Empty title={`${team === undefined ? 'You have' : 'Your team has'} sent nothing in this contest`} />
            }
          />
        </ContestLayout>
      );
    },
  }),
  form({
    path: '/contests/:slug/entry',
    access: 'user',
    params: bySlug,
    retry: overviewPage,
    async handle({ core, viewer, params: { slug } }) {
      await joinContest(core, viewer, slug);
      return redirect(`/contests/${slug}`);
    },
  }),
];
