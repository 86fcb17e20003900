import {
  type ContestView,
  getContest,
  joinContest,
  listContests,
  listMessages,
  listSubmissions,
  type MessagesView,
  pageQuery,
} from '@podium/core';
import type { VNode } from 'preact';
import { bySlug, form, page, type Route, redirect } from '../http/index.ts';
import { problemLabel } from '../leaderboards/board-table.tsx';
import { showMarkdown } from '../statements/statement.tsx';
import { languageName } from '../submissions/languages.ts';
import { ROWS_A_PAGE, SubmissionTable } from '../submissions/submission-table.tsx';
import {
  Card,
  Empty,
  Facts,
  formatCount,
  formatDuration,
  Layout,
  Live,
  Notice,
  Table,
  Time,
  withQuery,
} from '../ui/index.ts';
import { ContestLayout, RULE_NAMES } from './contest-layout.tsx';
import { ContestTable } from './contest-table.tsx';

export const FINAL_CHOICES = {
  last: 'The last that compiled',
  best: 'The best so far',
  last_positive: 'The last with a positive score',
};

function Rules({ contest }: { contest: ContestView }): VNode {
  const {
    rule,
    startsAt,
    endsAt,
    freezesAt,
    penaltyMinutes,
    finalChoice,
    submitWaitSeconds,
    entry,
    entrants,
    entrant,
  } = contest;
  const facts = {
    Rules: RULE_NAMES[rule],
    Start: <Time value={startsAt} />,
    Freeze: freezesAt && <Time value={freezesAt} />,
    End: <Time value={endsAt} />,
    'Your start': entrant && entrant.startsAt !== startsAt && <Time value={entrant.startsAt} />,
    'Your end': entrant && entrant.endsAt !== endsAt && <Time value={entrant.endsAt} />,
    Penalty: rule === 'icpc' && `${formatCount(penaltyMinutes, 'minute')} a rejected try`,
    'Final run on': rule === 'challenge' && FINAL_CHOICES[finalChoice],
    'Between submissions': submitWaitSeconds > 0 && formatDuration(submitWaitSeconds * 1000),
    Languages: contest.languages.map(languageName).join(', ') || null,
    Entry: entry === 'open' ? 'Open to all' : 'By invitation',
    Entrants: formatCount(entrants),
  };
  return (
    <Card title="Rules">
      <Facts facts={facts} />
    </Card>
  );
}

function Problems({ contest: { slug: contest, problems, phase, entered, managed } }: { contest: ContestView }): VNode {
  const competes = phase === 'running' && (entered || !managed);
  if (problems === null) {
    const title =
      phase === 'upcoming' ? 'The problems appear here at the start' : 'The problems are for invited entrants';
    return <Empty title={title} />;
  }
  const submit = (slug: string): VNode => (
    <a class="button small" href={withQuery(`/problems/${slug}/submit`, { contest: competes ? contest : null })}>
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

const overviewPage = page({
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
            <Rules contest={contest} />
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
      const mine = await listSubmissions(core, viewer, {
        contest: slug,
        user: viewer.name,
        cursor,
        limit: ROWS_A_PAGE,
      });
      return (
        <ContestLayout contest={contest} part="My submissions">
          <SubmissionTable
            page={mine}
            without={['user']}
            empty={<Empty title="You have sent nothing in this contest" />}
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
