import { getManagedContest, getReveal, problemLabel, type RevealView, revealQuery, revealView } from '@podium/core';
import type { VNode } from 'preact';
import { api, bySlug, page, type Route } from '../http/index.ts';
import { ActionButton, Button, formatCount, formatScore, Layout, Notice, pathOf, usePage } from '../ui/index.ts';
import { FilterChoice } from './board-tools.tsx';
import { FirstMark } from './cells.tsx';
import { isChallenge, RevealTable } from './reveal-table.tsx';

const MEDAL_NAMES = { gold: 'Gold', silver: 'Silver', bronze: 'Bronze' };

interface Props {
  slug: string;
  reveal: RevealView;
}

function Awards({ reveal: { rule, columns, end } }: Pick<Props, 'reveal'>): VNode {
  const medallists = end.flatMap(({ medal, ...row }) => (medal ? { ...row, medal } : []));
  const firsts = columns.flatMap(({ title }, column) => {
    const solver = end.find(({ cells }) => cells[column].first);
    return solver ? { title, label: problemLabel(column), user: solver.user } : [];
  });
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it.
    <section class="reveal-awards" aria-label="Awards" tabIndex={0}>
      <ol class="medals">
        {medallists.map(({ rank, medal, user, score }) => (
          <li>
            <span class={`rank ${medal}`}>{rank}</span>
            <span>
              <bdi>{user}</bdi>
              <small>
                {MEDAL_NAMES[medal]} · {formatScore(score)} {rule === 'icpc' && 'solved'}
              </small>
            </span>
          </li>
        ))}
      </ol>
      {firsts.length > 0 && (
        <ul class="firsts" aria-label="First to solve">
          {firsts.map(({ title, label, user }) => (
            <li>
              <FirstMark /> <strong title={title}>{label}</strong> <bdi>{user}</bdi>
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}

function Control({ action, keys, children }: { action: string; keys: string; children: string }): VNode {
  return (
    <button type="button" class={action === 'forward' ? 'button primary' : 'button'} data-action={action} title={keys}>
      {children}
    </button>
  );
}

function Controls({ reveal: { start, steps } }: Pick<Props, 'reveal'>): VNode {
  return (
    <div class="reveal-controls needs-script">
      <Control action="start" keys="Home">
        Start
      </Control>
      <Control action="back" keys="Left arrow">
        Back
      </Control>
      <Control action="forward" keys="Space, or the right arrow">
        Next
      </Control>
      <Control action="end" keys="End">
        End
      </Control>
      <form>
        <input type="number" name="place" min={1} max={start.length} required aria-label="Place" placeholder="Place" />
        <Button look="plain">Go</Button>
      </form>
      <Control action="screen" keys="F">
        Full screen
      </Control>
      <progress max={steps.length || 1} value={0} aria-label="Steps taken" />
    </div>
  );
}

function Reveal({ slug, reveal }: Props): VNode {
  const { title, rule, columns, start, steps, end, division, divisions, judgeErrors, published } = reveal;
  const { url } = usePage();
  const opening = isChallenge(reveal) ? 'The provisional board.' : 'The board as entrants last saw it.';
  return (
    <Layout title={`Reveal · ${title}`} shape="bare">
      <div class="reveal" data-island="reveal">
        <div class="reveal-head">
          <h1>
            {title}
            {division !== null && <span class="muted"> · {division}</span>}
          </h1>
          {divisions.length > 0 && (
            <form method="get" action={pathOf(url)}>
              <FilterChoice name="division" values={divisions} chosen={division ?? undefined} />
              <Button look="plain">Show</Button>
            </form>
          )}
          {!published && (
            <ActionButton
              action={`/admin/contests/${slug}/publish`}
              confirm="Publish the results of the whole contest?"
              look="primary"
            >
              Publish the results
            </ActionButton>
          )}
          <a class="button quiet" href={`/contests/${slug}/leaderboard`}>
            Leave
          </a>
        </div>
        {judgeErrors > 0 && (
          <Notice tone="warn">
            A judge error has left {formatCount(judgeErrors, 'submission')} with no result.{' '}
            <a href={`/admin/contests/${slug}`}>Mend that first</a>, or those entrants go without.
          </Notice>
        )}
        <noscript>
          <Notice>Stepping through the reveal needs JavaScript.</Notice>
        </noscript>
        <Awards reveal={reveal} />
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it. */}
        <section class="reveal-board" aria-label="Board" tabIndex={0}>
          <RevealTable rule={rule} columns={columns} start={start} steps={steps} end={end} />
        </section>
        <div class="reveal-foot">
          <p class="reveal-caption" role="status">
            {steps.length === 0
              ? 'Nobody is ranked.'
              : `${opening} Space or → steps, ← goes back, ↑ and ↓ skip ten places, F is full screen.`}
          </p>
          <Controls reveal={reveal} />
        </div>
      </div>
    </Layout>
  );
}

function revealPage(path: string, access: 'public' | 'organiser'): Route {
  return page({
    path,
    access,
    params: bySlug,
    query: revealQuery,
    async handle({ core, viewer, params: { slug }, query }) {
      if (access === 'organiser') await getManagedContest(core, viewer, slug);
      return <Reveal slug={slug} reveal={await getReveal(core, viewer, slug, query)} />;
    },
  });
}

export const revealRoutes: Route[] = [
  revealPage('/admin/contests/:slug/reveal', 'organiser'),
  revealPage('/contests/:slug/reveal', 'public'),
  api({
    method: 'get',
    path: '/contests/:slug/reveal',
    access: 'public',
    summary:
      "The steps from a contest's frozen or provisional board to its result; until that is published, for managers",
    params: bySlug,
    query: revealQuery,
    reply: revealView,
    handle: ({ core, viewer, params, query }) => getReveal(core, viewer, params.slug, query),
  }),
];
