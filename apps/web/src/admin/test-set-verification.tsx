import { getTestSet, getVerification, startVerification, type VerificationView } from '@podium/core';
import { UNSTATED } from '@podium/judge';
import type { VNode } from 'preact';
import { byId, form, page, type Route, redirect } from '../http/index.ts';
import { ActionButton, Badge, Dash, Empty, formatDuration, Notice, Score, Table, VerdictBadge } from '../ui/index.ts';
import { testSetPath } from './parts.tsx';
import { isPrepared, TestSetLayout } from './test-set-layout.tsx';

type Solution = VerificationView['solutions'][number];

function Outcome({ state, expected, ok, message }: Solution): VNode {
  if (state === 'unjudged') return <Dash />;
  if (state === 'queued' || state === 'judging') return <VerdictBadge verdict={null} status={state} />;
  if (ok && expected === UNSTATED) return <Badge>No result is stated</Badge>;
  if (ok) return <Badge tone="good">As expected</Badge>;
  return (
    <>
      {state === 'skipped' ? <Badge>Skipped</Badge> : <Badge tone="bad">Not as expected</Badge>} {message}
    </>
  );
}

function Verification({ id, ok, solutions }: VerificationView & { id: number }): VNode {
  if (solutions.length === 0) {
    return (
      <Empty title="This set has no solutions of the jury's">A package brings them in its submissions folder.</Empty>
    );
  }
  const noneCanRun = solutions.every(({ state }) => state === 'skipped');
  return (
    <>
      {solutions.some(({ state, verdict }) => state === 'unjudged' || verdict === 'JE') && (
        <div class="row">
          <ActionButton action={`${testSetPath(id)}/verification`} look="plain">
            Run the jury's solutions
          </ActionButton>
        </div>
      )}
      {noneCanRun && <Notice tone="warn">No solution was run, because no worker has their languages.</Notice>}
      {ok === true && !noneCanRun && (
        <Notice tone="good">Every solution that was run got what the package expects.</Notice>
      )}
      {ok === false && <Notice tone="bad">Some solutions did not get what the package expects.</Notice>}
      <Table
        label="The jury's solutions"
        rows={solutions}
        columns={[
          { head: 'Solution', cell: ({ name }) => name },
          { head: 'Expected', class: 'wide-only muted', cell: ({ expected }) => expected.replaceAll('_', ' ') },
          {
            head: 'Verdict',
            cell: ({ verdict, partial }) =>
              verdict ? <VerdictBadge verdict={verdict} partial={partial} short /> : <Dash />,
          },
          { head: 'Score', class: 'number', cell: ({ score }) => <Score value={score} /> },
          {
            head: 'Slowest test',
            class: 'number wide-only',
            cell: ({ timeMs }) => (timeMs === null ? <Dash /> : formatDuration(timeMs)),
          },
          { head: 'Outcome', class: 'grow', cell: (solution) => <Outcome {...solution} /> },
        ]}
      />
    </>
  );
}

const verificationPage = page({
  path: '/admin/test-sets/:id/verification',
  access: 'organiser',
  params: byId,
  async handle({ core, viewer, params: { id } }) {
    const set = await getTestSet(core, viewer, id);
    const verification = isPrepared(set) && (await getVerification(core, viewer, id));
    return <TestSetLayout set={set}>{verification && <Verification id={id} {...verification} />}</TestSetLayout>;
  },
});

export const testSetVerificationRoutes: Route[] = [
  verificationPage,
  form({
    path: '/admin/test-sets/:id/verification',
    access: 'organiser',
    params: byId,
    retry: verificationPage,
    async handle({ core, viewer, params: { id } }) {
      await startVerification(core, viewer, id);
      return redirect(`${testSetPath(id)}/verification`);
    },
  }),
];
