import { getPreview, getTestSet, type PreviewView, startPreview } from '@podium/core';
import type { VNode } from 'preact';
import { byId, form, page, type Route, redirect } from '../http/index.ts';
import {
  ActionButton,
  decimalsFor,
  Empty,
  formatCount,
  Notice,
  Progress,
  Score,
  Section,
  Table,
  UserLink,
  VerdictBadge,
} from '../ui/index.ts';
import { testSetPath } from './parts.tsx';
import { isPrepared, TestSetLayout } from './test-set-layout.tsx';

function RankChanges({ preview: { ranks, changedRanks } }: { preview: PreviewView }): VNode {
  const decimals = decimalsFor(ranks.flatMap(({ before, after }) => [before?.score ?? null, after?.score ?? null]));
  return (
    <Section title={`${formatCount(changedRanks, 'leaderboard row')} would change`}>
      <Table
        label="Changes to the leaderboard"
        rows={ranks}
        columns={[
          { head: 'User', class: 'grow', cell: ({ user }) => <UserLink name={user} /> },
          { head: 'Rank now', class: 'number', cell: ({ before }) => before?.rank ?? 'unranked' },
          { head: 'Rank then', class: 'number', cell: ({ after }) => after?.rank ?? 'unranked' },
          {
            head: 'Score now',
            class: 'number',
            cell: ({ before }) => <Score value={before?.score ?? null} decimals={decimals} />,
          },
          {
            head: 'Score then',
            class: 'number',
            cell: ({ after }) => <Score value={after?.score ?? null} decimals={decimals} />,
          },
        ]}
      />
    </Section>
  );
}

function SubmissionChanges({ preview: { submissions, changedSubmissions } }: { preview: PreviewView }): VNode {
  const decimals = decimalsFor(submissions.flatMap(({ before, after }) => [before.score, after.score]));
  const outcome = ({ verdict, score, partial }: PreviewView['submissions'][number]['before']): VNode => (
    <>
      <VerdictBadge verdict={verdict} partial={partial} status="queued" short />{' '}
      <Score value={score} decimals={decimals} />
    </>
  );
  return (
    <Section title={`${formatCount(changedSubmissions, 'submission')} would change`}>
      <Table
        label="Changes to submissions"
        rows={submissions}
        columns={[
          { head: 'Submission', cell: ({ id }) => <a href={`/submissions/${id}`}>#{id}</a> },
          { head: 'User', class: 'grow', cell: ({ user }) => <UserLink name={user} /> },
          { head: 'Now', cell: ({ before }) => outcome(before) },
          { head: 'Then', cell: ({ after }) => outcome(after) },
        ]}
      />
    </Section>
  );
}

function Preview({ id, preview }: { id: number; preview: PreviewView }): VNode {
  const { total, done, waiting, changedSubmissions, changedRanks } = preview;
  if (total === 0)
    return <Empty title="There are no submissions yet">Publishing this set changes nobody's result.</Empty>;
  return (
    <>
      {done + waiting < total && (
        <div class="row">
          <ActionButton action={`${testSetPath(id)}/preview`} look="plain">
            Judge {formatCount(total - done - waiting, 'submission')} on this set
          </ActionButton>
          <span class="muted">Only admins see these results, until you publish.</span>
        </div>
      )}
      {waiting > 0 && (
        <Notice>
          <Progress done={done} total={total} label="Submissions judged" />
        </Notice>
      )}
      {done === total && changedSubmissions + changedRanks === 0 && (
        <Notice tone="good">No verdict, score or rank would change.</Notice>
      )}
      {changedRanks > 0 && <RankChanges preview={preview} />}
      {changedSubmissions > 0 && <SubmissionChanges preview={preview} />}
    </>
  );
}

const previewPage = page({
  path: '/admin/test-sets/:id/preview',
  access: 'organiser',
  params: byId,
  async handle({ core, viewer, params: { id } }) {
    const set = await getTestSet(core, viewer, id);
    const preview = isPrepared(set) && set.state !== 'published' && (await getPreview(core, viewer, id));
    return (
      <TestSetLayout set={set}>
        {set.state === 'published' && (
          <Empty title="This set is the published one">The leaderboard already shows its results.</Empty>
        )}
        {preview && <Preview id={id} preview={preview} />}
      </TestSetLayout>
    );
  },
});

export const testSetPreviewRoutes: Route[] = [
  previewPage,
  form({
    path: '/admin/test-sets/:id/preview',
    access: 'organiser',
    params: byId,
    retry: previewPage,
    async handle({ core, viewer, params: { id } }) {
      await startPreview(core, viewer, id);
      return redirect(`${testSetPath(id)}/preview`);
    },
  }),
];
