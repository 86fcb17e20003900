import {
  type ContestView,
  type Core,
  canHandOver,
  createContest,
  deleteContest,
  getManagedContest,
  getReadiness,
  listManagedContests,
  listProblemNames,
  pageQuery,
  publishContest,
  startFinalRun,
  updateContest,
  type Viewer,
} from '@podium/core';
import type { VNode } from 'preact';
import { z } from 'zod';
import { OwnerLink } from '../admin/owners.tsx';
import { ContestApiCard } from '../clics/card.tsx';
import { bySlug, form, page, type Route, redirect } from '../http/index.ts';
import { Readiness } from '../moderation/readiness.tsx';
import { ActionButton, AdminLayout, Card, Empty, formatCount, Live, Notice, Progress } from '../ui/index.ts';
import { ContestForm, contestFields, contestFrom } from './contest-form.tsx';
import { ContestLayout } from './contest-layout.tsx';
import { ContestTable } from './contest-table.tsx';

const LISTED_PROBLEMS = 100;

async function availableSlugs(core: Core, viewer: Viewer): Promise<string[]> {
  const usable = (await listProblemNames(core, viewer)).filter((problem) => problem.usable);
  const more = usable.length > LISTED_PROBLEMS ? [`and ${usable.length - LISTED_PROBLEMS} more`] : [];
  return [...usable.slice(0, LISTED_PROBLEMS).map(({ slug }) => slug), ...more];
}

function JudgeErrors({ contest: { slug, judgeErrors } }: { contest: ContestView }): VNode | null {
  if (!judgeErrors) return null;
  return (
    <Notice tone="bad">
      <a href={`/submissions?contest=${slug}&verdict=JE`}>{formatCount(judgeErrors, 'submission')}</a> met a judge
      error. Mend the cause and rejudge before the results are made, or those entrants go without.
    </Notice>
  );
}

function Unprepared({ contest: { lineup, problems } }: { contest: ContestView }): VNode | null {
  const waiting = lineup?.filter((slug) => !problems?.some((problem) => problem.slug === slug)) ?? [];
  if (waiting.length === 0) return null;
  return (
    <Notice tone="warn">
      These appear in the contest once they have published tests:{' '}
      {waiting.map((slug, index) => (
        <>
          {index > 0 && ', '}
          <a href={`/admin/problems/${slug}`}>{slug}</a>
        </>
      ))}
      .
    </Notice>
  );
}

function Results({ contest: { slug, rule, freezesAt, finalRun, hidesProblems } }: { contest: ContestView }): VNode {
  const path = `/admin/contests/${slug}`;
  const finished = rule !== 'challenge' || (finalRun !== null && finalRun.done === finalRun.total);
  const failed = finalRun !== null && finalRun.errors > 0;
  const preview = `/contests/${slug}/leaderboard?${rule === 'challenge' ? 'scope=final' : 'unfrozen=true'}`;
  return (
    <Card title="Results">
      {finalRun && <Progress done={finalRun.done} total={finalRun.total} label="Final run" />}
      {failed && (
        <Notice tone="bad">
          {formatCount(finalRun.errors, 'submission')} met a judge error. Run it again to retry, or publish with no
          result for those.
        </Notice>
      )}
      {rule !== 'challenge' && freezesAt === null && (
        <p class="muted">They are published as soon as every submission has been judged, with no judge error.</p>
      )}
      <div class="row">
        {rule === 'challenge' && (
          <ActionButton action={`${path}/final-run`} look={finalRun ? 'plain' : 'primary'}>
            {finalRun ? 'Run what has changed' : 'Start the final run'}
          </ActionButton>
        )}
        {finished && (
          <a class="button" href={preview}>
            See the results first
          </a>
        )}
        {finished && (rule === 'challenge' || freezesAt !== null) && (
          <a class="button" href={`${path}/reveal`}>
            Reveal
          </a>
        )}
        {finished && (
          <ActionButton
            action={`${path}/publish`}
            values={failed ? { despiteErrors: 'true' } : {}}
            confirm={`Publish the results${hidesProblems ? ', and open the problems to everyone' : ''}?`}
            look="primary"
          >
            {failed ? 'Publish despite the errors' : 'Publish the results'}
          </ActionButton>
        )}
      </div>
    </Card>
  );
}

const newPage = page({
  path: '/admin/new-contest',
  access: 'organiser',
  handle: async ({ core, viewer }) => (
    <AdminLayout under="/admin/contests" title="New contest">
      <ContestForm action="/admin/new-contest" available={await availableSlugs(core, viewer)} />
    </AdminLayout>
  ),
});

const managePage = page({
  path: '/admin/contests/:slug',
  access: 'organiser',
  params: bySlug,
  async handle({ core, viewer, params: { slug }, request }) {
    const contest = await getManagedContest(core, viewer, slug);
    if (contest.group) return redirect(`/admin/groups/${contest.group.slug}/assignments/${slug}`);
    const path = `/admin/contests/${slug}`;
    return (
      <ContestLayout contest={contest} part="Manage">
        <div class="row">
          <a class="button small" href={`${path}/entrants`}>
            Entrants
          </a>
          <a class="button small" href={`/submissions?contest=${slug}`}>
            All submissions
          </a>
          <a class="button small" href={`${path}/similarity`}>
            Similar sources
          </a>
          <a class="button small" href={`/admin/rejudge?contest=${slug}`}>
            Rejudge
          </a>
          {(await canHandOver(core, viewer)) && <OwnerLink kind="contest" slug={slug} />}
          <ActionButton action={`${path}/delete`} confirm={`Delete ${contest.title}?`} look="small quiet danger">
            Delete
          </ActionButton>
        </div>
        <Live id="results" topics={[`contest:${contest.id}`, `contest-results:${contest.id}`]}>
          {contest.phase === 'upcoming' ? (
            <Readiness slug={slug} readiness={await getReadiness(core, viewer, slug)} />
          ) : (
            <Unprepared contest={contest} />
          )}
          {contest.phase !== 'published' && <JudgeErrors contest={contest} />}
          {contest.phase === 'ended' && <Results contest={contest} />}
          {contest.phase === 'published' && (
            <Notice>
              The results are published, so only the title, the slug and the description can change. To reopen the
              contest, move its end into the future.
            </Notice>
          )}
        </Live>
        <div id="settings">
          <Card title="Settings">
            <ContestForm action={path} contest={contest} available={await availableSlugs(core, viewer)} />
          </Card>
        </div>
        <ContestApiCard slug={slug} request={request} />
      </ContestLayout>
    );
  },
});

function action(
  name: string,
  act: (core: Core, viewer: Viewer, slug: string) => Promise<void>,
  next: (slug: string) => string,
): Route {
  return form({
    path: `/admin/contests/:slug/${name}`,
    access: 'organiser',
    params: bySlug,
    retry: managePage,
    async handle({ core, viewer, params: { slug } }) {
      await act(core, viewer, slug);
      return redirect(next(slug));
    },
  });
}

export const manageContestRoutes: Route[] = [
  newPage,
  managePage,
  page({
    path: '/admin/contests',
    access: 'organiser',
    query: pageQuery,
    handle: async ({ core, viewer, query }) => (
      <AdminLayout
        title="Contests"
        actions={
          <a class="button primary" href="/admin/new-contest">
            New contest
          </a>
        }
      >
        <ContestTable
          page={await listManagedContests(core, viewer, query)}
          base="/admin/contests"
          empty={<Empty title="No contests yet">Make one from any of the site's problems.</Empty>}
        />
      </AdminLayout>
    ),
  }),
  form({
    path: '/admin/new-contest',
    access: 'organiser',
    body: contestFields,
    retry: newPage,
    handle: async ({ core, viewer, body }) =>
      redirect(`/contests/${(await createContest(core, viewer, contestFrom(body))).slug}`),
  }),
  form({
    path: '/admin/contests/:slug',
    access: 'organiser',
    params: bySlug,
    body: contestFields,
    retry: managePage,
    handle: async ({ core, viewer, params, body }) =>
      redirect(
        `/admin/contests/${(await updateContest(core, viewer, params.slug, contestFrom(body))).slug}`,
        'The contest is saved.',
      ),
  }),
  action('final-run', startFinalRun, (slug) => `/admin/contests/${slug}`),
  form({
    path: '/admin/contests/:slug/publish',
    access: 'organiser',
    params: bySlug,
    body: z.object({ despiteErrors: z.literal('true').optional() }),
    retry: managePage,
    async handle({ core, viewer, params: { slug }, body }) {
      await publishContest(core, viewer, slug, { despiteErrors: body.despiteErrors !== undefined });
      return redirect(`/contests/${slug}/leaderboard`);
    },
  }),
  action('delete', deleteContest, () => '/admin/contests'),
];
